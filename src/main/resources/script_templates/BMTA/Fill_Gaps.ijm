// Fills the blank frames of the active stack, and any that you list.
// For a volume, add at=isotropic. To repair what is selected, add damaged=roi.
alsoMissing = ""; // such as ",3,7-9"
run("BMTA Reconstruct...", "missing=auto" + alsoMissing + " type=same uncertainty");
