// Fills the gaps of every TIFF stack in a folder, and saves each result with its report.
// From a shell: java -jar ij.jar -batch macros/BMTA_Batch_Folder.ijm FOLDER
folder = getArgument();
if (folder == "")
  folder = getDirectory("Choose a folder of stacks");
target = folder + "/filled/";
File.makeDirectory(target);

setBatchMode(true);
names = getFileList(folder);
for (i = 0; i < names.length; i++) {
  if (matches(toLowerCase(names[i]), ".*\\.tiff?")) {
    open(folder + "/" + names[i]);
    stack = getImageID();
    stem = target + File.getNameWithoutExtension(names[i]);
    // Brackets keep a path with spaces in one piece.
    run("BMTA Reconstruct...", "type=same allow_complete output=[" + stem + ".tif] report=[" + stem + ".json]");
    close();
    selectImage(stack);
    close();
    print("Filled " + names[i]);
  }
}
setBatchMode(false);
