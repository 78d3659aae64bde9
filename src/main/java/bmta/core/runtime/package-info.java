/** Threads, memory, caches, limits and the wording of messages. Internal. */
package bmta.core.runtime;
