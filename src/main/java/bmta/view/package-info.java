/** Plots and annotated pictures, which need no window. Internal. */
package bmta.view;
