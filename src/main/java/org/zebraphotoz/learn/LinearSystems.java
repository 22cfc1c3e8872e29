package org.zebraphotoz.learn;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.zebraphotoz.support.InputException;

/** Dense linear algebra whose failure is never passed over. */
public final class LinearSystems {
  private LinearSystems() {}

  /** The x of matrix x = rightSide. */
  public static DMatrixRMaj solve(DMatrixRMaj matrix, DMatrixRMaj rightSide) {
    DMatrixRMaj solution = new DMatrixRMaj(matrix.numCols, rightSide.numCols);
    return checked(CommonOps_DDRM.solve(matrix, rightSide, solution), solution);
  }

  public static DMatrixRMaj inverse(DMatrixRMaj matrix) {
    DMatrixRMaj inverse = matrix.copy();
    return checked(CommonOps_DDRM.invert(inverse), inverse);
  }

  /** What the user is told when a system of equations has no solution. */
  public static InputException singular() {
    return new InputException(
        "The photometry does not determine the corrections: their equations are singular. Look for"
            + " errors that are nearly zero, and give floor=0.01 or more; or leave out a band that"
            + " few rows have.");
  }

  private static DMatrixRMaj checked(boolean solved, DMatrixRMaj result) {
    if (!solved || !Arrays.stream(result.data).allMatch(Double::isFinite)) {
      throw singular();
    }
    return result;
  }
}
