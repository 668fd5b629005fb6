/* For tests with a display. The toolkit has threads of its own, and ThreadSanitizer sees its calls of malloc,
 * free and memcpy but not its locks. So those calls go unwatched; each access by our own code is checked. */

const char *__tsan_default_suppressions (void);

const char *
__tsan_default_suppressions (void)
{
  return "called_from_lib:libglib-2.0.so\n"
         "called_from_lib:libgobject-2.0.so\n"
         "called_from_lib:libgio-2.0.so\n"
         "called_from_lib:libgtk-4.so\n"
         "called_from_lib:libpango-1.0.so\n"
         "called_from_lib:libcairo.so\n" /* it passes freed patterns between threads, by atomics */
         "called_from_lib:libfontconfig.so\n"
         "called_from_lib:libfreetype.so\n"
         "called_from_lib:libX11.so\n"

         /* Some of these libraries' locks are released by other libraries. Ours are all GMutex. */
         "mutex:pthread_mutex_unlock\n";
}
