package org.javelinstat.script;

import java.util.AbstractMap;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import javax.script.Bindings;
import javax.script.ScriptException;

/** A GNU R session's variables, live. R starts on first use; the entry set is a snapshot. */
final class SessionBindings extends AbstractMap<String, Object> implements Bindings {
  private RSession session;

  synchronized RSession session() throws ScriptException {
    if (session == null) {
      session = RSession.open(Backend.GNU_R);
    }
    return session;
  }

  @Override
  public Object put(String name, Object value) {
    return unchecked(
        r -> {
          Object before = r.get(checked(name)).toJava();
          r.put(name, value);
          return before;
        });
  }

  @Override
  public Object get(Object name) {
    return unchecked(r -> r.get(checked(name)).toJava());
  }

  @Override
  public boolean containsKey(Object name) {
    return unchecked(r -> r.variables().contains(checked(name)));
  }

  @Override
  public Object remove(Object name) {
    return unchecked(
        r -> {
          Object before = get(name);
          r.remove(checked(name));
          return before;
        });
  }

  @Override
  public void clear() {
    unchecked(RSession::variables).forEach(this::remove);
  }

  @Override
  public Set<Map.Entry<String, Object>> entrySet() {
    Map<String, Object> copy = new HashMap<>();
    unchecked(RSession::variables).forEach(name -> copy.put(name, get(name)));
    return Collections.unmodifiableMap(copy).entrySet();
  }

  private static String checked(Object name) {
    if (((String) name).isEmpty()) {
      throw new IllegalArgumentException("name must not be empty");
    }
    return (String) name;
  }

  private <T> T unchecked(Action<T> action) {
    try {
      return action.apply(session());
    } catch (ScriptException failure) {
      throw new IllegalStateException(failure.getMessage(), failure);
    }
  }

  private interface Action<T> {
    T apply(RSession session) throws ScriptException;
  }
}
