// Fills the blank slices of the active stack. With no image open, it uses a sample.
if (nImages == 0)
  run("BMTA Sample Data...", "name=radio every=4");

// Slices that are all NaN or all zero count as missing. To name them yourself, use
// missing=auto,3,7-9, or sampled=1,10,20-22,40 for the ones that were measured.
run("BMTA Reconstruct...", "missing=auto uncertainty report");

// The result is now the active image, and its labels say which slices were measured.
print("Rebuilt " + nSlices + " slices as " + getTitle());
