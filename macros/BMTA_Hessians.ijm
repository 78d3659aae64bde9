// Plans which Hessians to compute along a reaction path, and rebuilds the rest.
// For your own, use: run("BMTA Open Stack...", "input=[folder of .fchk, .hess or hessian files]");
run("BMTA Sample Data...", "name=hessian");

// Start with four, and ask for the next one six times. Here, adding a slice to the
// list stands for computing its Hessian.
sampled = "1,28,54,81";
for (i = 0; i < 6; i++) {
  run("BMTA Suggest Slices...", "count=1 sampled=&sampled");
  // Like Table.get, but it works without a display too.
  sampled = sampled + "," + call("bmta.command.MacroTables.get", "slice", 0, "BMTA Suggestions");
}
print("Hessians to compute: " + sampled);

// The frequencies and the zero-point energy along the whole path, as a table and two plots.
run("BMTA Frequencies...", "sampled=&sampled");

// The Hessians themselves. Inspect gives their error, and that of their frequencies.
selectImage("hessian");
run("BMTA Reconstruct...", "sampled=&sampled");
setSlice(45);
run("BMTA Inspect", "truth=hessian");
