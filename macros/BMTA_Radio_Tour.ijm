// Rebuilds a radio map with moving transmitters from every sixth frame, and looks into it.
run("BMTA Sample Data...", "name=radio-moving");
truth = getTitle();

// Only the sampled frames are read; the others stay hidden, to judge the result by.
run("BMTA Reconstruct...", "sampled=1-79:6");
result = getImageID();

// Where and when the signal reaches -70 dBm, and when one place is out.
// Filled frames count with their uncertainty.
run("BMTA Coverage...", "threshold=-70 place=1000,1000");

// Result, uncertainty, truth and error on one slider. Move the point to plot another place.
selectImage(result);
setSlice(40);
makePoint(34, 36);
run("BMTA Inspect", "truth=&truth");
