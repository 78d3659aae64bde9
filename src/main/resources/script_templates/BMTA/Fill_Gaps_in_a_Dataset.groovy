#@ CommandService commands
#@ net.imglib2.RandomAccessibleInterval img
#@output net.imglib2.RandomAccessibleInterval filled

// Fills the blank slices of any ImgLib2 image. A Dataset's axes and units are honoured.
import bmta.command.ReconstructCommand

// Further options follow as pairs, such as "at", "isotropic" or "sampled", [1, 5, 9].
def done = commands.run(ReconstructCommand, false, "img", img).get()
println(done.getOutput("outcome"))
filled = done.getOutput("result_img") // "uncertainty_img" has the standard deviations
