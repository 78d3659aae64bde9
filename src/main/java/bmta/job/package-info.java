/** From checked options to fits, tables and reports: what commands and dialogs share. Internal. */
package bmta.job;
