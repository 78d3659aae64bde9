/** Stacks in files: .npy, TIFF and folders, each written whole or not at all. Internal. */
package bmta.data.io;
