/** Access to planes, threads, memory, and the few tuned loops that everything shares. Internal. */
package bmta.plane;
