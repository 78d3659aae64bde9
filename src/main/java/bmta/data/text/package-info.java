/** Reads the numbers, time stamps and lists that people type and programs export. Internal. */
package bmta.data.text;
