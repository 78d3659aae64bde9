/** The adapters between a cube and the images of ImageJ and ImgLib2. Internal. */
package bmta.data.image;
