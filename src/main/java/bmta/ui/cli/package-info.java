/** The command line. Internal. */
package bmta.ui.cli;
