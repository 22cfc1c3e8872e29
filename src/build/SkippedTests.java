import java.io.File;
import java.time.Instant;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.NodeList;

/**
 * Ends a build by saying how many tests were skipped for want of the public data, if any were. The
 * arguments are the build's folder and the time at which it started, since older reports stay.
 */
final class SkippedTests {
  private static final String REASON = "-Dzebra.data";

  private SkippedTests() {}

  public static void main(String[] args) throws Exception {
    long startMillis = Instant.parse(args[1]).toEpochMilli();
    int skipped = 0;
    for (String folder : new String[] {"surefire-reports", "failsafe-reports"}) {
      File[] reports = new File(args[0], folder).listFiles();
      for (File report : reports == null ? new File[0] : reports) {
        if (report.getName().startsWith("TEST-") && report.lastModified() >= startMillis) {
          skipped += skippedIn(report);
        }
      }
    }
    if (skipped > 0) {
      System.out.printf(
          "%nSkipped %d %s the public test data (see docs/accuracy.md).%n"
              + "To run all tests: mvn verify %s=DIR%n%n",
          skipped, skipped == 1 ? "test that needs" : "tests that need", REASON);
    }
  }

  private static int skippedIn(File report) throws Exception {
    NodeList skips =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(report)
            .getElementsByTagName("skipped");
    int count = 0;
    for (int i = 0; i < skips.getLength(); i++) {
      count += skips.item(i).getTextContent().contains(REASON) ? 1 : 0;
    }
    return count;
  }
}
