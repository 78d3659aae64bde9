/** Tables with one reading a row, and the stacks that they make. */
package bmta.data.readings;
