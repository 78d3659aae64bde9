package bmta.ui.imagej;

import static org.junit.jupiter.api.Assertions.assertEquals;

import bmta.testing.Child;
import bmta.testing.Needs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/**
 * Runs the {@link Scenarios}. Those of one test share an ImageJ, because a start costs more than
 * most of them do. Their screenshots go to target/screenshots.
 */
@Execution(ExecutionMode.CONCURRENT)
class WindowsIT {
  @TempDir Path folder;

  @Test
  void surveys() throws Exception {
    run("DriveTestScenarios.tutorial", "IndoorScenarios.tutorial");
  }

  @Test
  void radioMapsAndSites() throws Exception {
    run(
        "RadioScenarios.tutorial",
        "RadioScenarios.dailyCycle",
        "RepairScenarios.repair",
        "SiteScenarios.tutorial",
        "SiteScenarios.drawnAndThresholded",
        "ModelScenarios.aDailyCycle",
        "InspectScenarios.reopenedResult");
  }

  @Test
  void dialogs() throws Exception {
    run(
        "ReconstructScenarios.firstTimeUserOnlyPressesOk",
        "ReconstructScenarios.settingsRecordingAndReset",
        "ReconstructScenarios.marksAddToEachChannelsGaps",
        "ReconstructScenarios.droppedFrames",
        "ReconstructScenarios.repeatedFramesAndTimesInAFile",
        "ReconstructScenarios.tenThousandSlices",
        "RepairScenarios.theMacroTemplateRuns",
        "RepairScenarios.isotropicVolume",
        "RepairScenarios.choosersOpenInTheImagesFolder",
        "RadioScenarios.coverageOfAnArea",
        "RadioScenarios.tour",
        "InspectScenarios.closingAtTheSameMoment",
        "InspectScenarios.aSlowStackShowsASignOfLife",
        "HessianScenarios.tour",
        "HessianScenarios.tutorial",
        "IndoorScenarios.thePlaceOnEarthFollowsImageJ",
        "ImportScenarios.aFolderOfOneDriveSplitByCell",
        "DialogScenarios.savingAndOpening",
        "DialogScenarios.escapeAndErrors",
        "DialogScenarios.scriptsSeeTablesAndPlots");
  }

  private void run(String... scenarios) throws Exception {
    new Installation(folder);
    List<String> command = new ArrayList<>();
    Collections.addAll(
        command,
        "-XX:TieredStopAtLevel=1",
        "-XX:+UseSerialGC",
        "-Dplugins.dir=" + folder,
        "-cp",
        System.getProperty("java.class.path"),
        Scenarios.class.getName(),
        Child.built("screenshots"));
    Collections.addAll(command, scenarios);
    Child child = new Child(folder, Needs.desktop(), command.toArray(new String[0]));
    assertEquals(0, child.code, child.toString());
  }
}
