/**
 * One SciJava command for each thing that a user does. Public API: the classes and their
 * parameters, whose names are the option keys of macros and of the command line. A null input is
 * one left out.
 */
package bmta.command;
