package bmta.ui.imagej;

import static org.junit.jupiter.api.Assertions.assertEquals;

import bmta.testing.Child;
import bmta.testing.Needs;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the {@link Scenarios}. Their screenshots go to target/screenshots. */
class WindowsIT {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "ReconstructScenarios.firstTimeUserOnlyPressesOk",
        "ReconstructScenarios.settingsRecordingAndReset",
        "ReconstructScenarios.marksAddToEachChannelsGaps",
        "ReconstructScenarios.droppedFrames",
        "ReconstructScenarios.repeatedFramesAndTimesInAFile",
        "ReconstructScenarios.tenThousandSlices",
        "RepairScenarios.repair",
        "RepairScenarios.theMacroTemplateRuns",
        "RepairScenarios.isotropicVolume",
        "RepairScenarios.choosersOpenInTheImagesFolder",
        "RadioScenarios.tutorial",
        "RadioScenarios.coverageOfAnArea",
        "RadioScenarios.tour",
        "RadioScenarios.dailyCycle",
        "SiteScenarios.tutorial",
        "SiteScenarios.drawnAndThresholded",
        "InspectScenarios.reopenedResult",
        "InspectScenarios.closingAtTheSameMoment",
        "InspectScenarios.aSlowStackShowsASignOfLife",
        "ModelScenarios.aDailyCycle",
        "HessianScenarios.tour",
        "HessianScenarios.tutorial",
        "DriveTestScenarios.tutorial",
        "IndoorScenarios.tutorial",
        "IndoorScenarios.thePlaceOnEarthFollowsImageJ",
        "ImportScenarios.aFolderOfOneDriveSplitByCell",
        "DialogScenarios.savingAndOpening",
        "DialogScenarios.escapeAndErrors",
        "DialogScenarios.scriptsSeeTablesAndPlots"
      })
  void scenario(String name, @TempDir Path folder) throws Exception {
    new Installation(folder);
    Child child =
        new Child(
            folder,
            Needs.desktop(),
            "-Dplugins.dir=" + folder,
            "-cp",
            System.getProperty("java.class.path"),
            Scenarios.class.getName(),
            name,
            Child.built("screenshots"));
    assertEquals(0, child.code, name + ": " + child);
  }
}
