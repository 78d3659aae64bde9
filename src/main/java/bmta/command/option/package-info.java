/**
 * The options that commands declare, as text for macros, dialogs and the command line. Internal.
 */
package bmta.command.option;
