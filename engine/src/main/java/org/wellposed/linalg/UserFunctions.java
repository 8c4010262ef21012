package org.wellposed.linalg;

import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Calls into a user's own method. Whatever goes wrong there becomes an error under its name. */
@Internal
public final class UserFunctions {
  private UserFunctions() {}

  /** The name that the user gave to a {@code word}, such as rule, unless it is blank. */
  public static String named(String word, String name) {
    Checks.require(!name.isBlank(), "%s: needs a name, for tables and messages.", word);
    return name;
  }

  /** The function's result, which is not null. */
  public static <T> T call(String name, Supplier<@Nullable T> function) {
    T result;
    try {
      result = function.get();
    } catch (CancellationException | VirtualMachineError | LinkageError e) {
      throw e;
    } catch (Throwable e) {
      boolean worded = e instanceof IllegalArgumentException || e instanceof IllegalStateException;
      String cause = worded && e.getMessage() != null ? e.getMessage() : "threw " + e;
      throw new IllegalArgumentException(name + ": " + cause, e);
    }
    if (result == null) {
      throw new IllegalArgumentException(name + ": returned null. Return its result.");
    }
    return result;
  }
}
