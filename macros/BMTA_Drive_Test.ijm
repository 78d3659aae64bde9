// From a table of readings to a coverage map. For your own, set this path and skip the sample.
table = getDirectory("temp") + "bmta-drive-test.csv";
run("BMTA Sample Data...", "name=drive-test output=&table");
close();

// One pixel for each 50 m and one slice a day. A cell without a reading is NaN.
run("BMTA Import Measurements...", "input=&table cell=50 interval=1d");

// Without fill=everywhere, only the places that were ever read get values.
run("BMTA Reconstruct...", "fill=everywhere");
result = getImageID();

// Estimated pixels count with their uncertainty.
run("BMTA Coverage...", "threshold=-90 place=50.207N,10.538E");

// What changed, where and since when; and the maps for Google Earth.
selectImage(result);
run("BMTA Change Map...", "after=auto");
selectImage(result);
kmz = getDirectory("temp") + "bmta-drive-test.kmz";
run("BMTA Export Map...", "output=&kmz");

setSlice(10);
run("BMTA Inspect");
