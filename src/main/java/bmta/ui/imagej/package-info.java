/** The menu entries, dialogs and viewers in ImageJ and Fiji. Internal. */
package bmta.ui.imagej;
