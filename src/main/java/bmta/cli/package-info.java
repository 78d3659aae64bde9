/** The command line. Internal. */
package bmta.cli;
