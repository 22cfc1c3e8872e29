package org.zebraphotoz.fit.kernel;

import java.util.function.Supplier;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.LikelihoodShape;

/** Chooses the Vector API kernel that suits a grid, and packs the fluxes for it. */
final class SimdKernels implements KernelKind.Provider {

  @Override
  public Supplier<Kernel> factory(FluxGrid source) {
    if (source.modeCount() > SimdScatterFits.MODES) {
      return LoopKernel.factory(source);
    }
    FloatGrid grid = new FloatGrid(source);
    LikelihoodShape likelihood = source.model().likelihood();
    if (source.modeCount() == 0 && likelihood.isGaussian()) {
      float[] fluxes = grid.interleaved(SimdKernel.LANES, 1);
      ColourBoxes colourBoxes = ColourBoxes.of(grid, SimdKernel.LANES);
      return () -> new SimdRigidKernel(grid, fluxes, colourBoxes);
    }
    float[] fluxes = grid.interleaved(SimdKernel.LANES, SimdScatterFits.TERMS);
    CoarseGrid coarse = CoarseGrid.of(grid, SimdKernel.LANES, SimdScatterFits.TERMS);
    return () -> new SimdScatterKernel(grid, fluxes, coarse);
  }
}
