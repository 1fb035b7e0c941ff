package dev.tracemalloc.internal.recordings;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import jdk.jfr.consumer.RecordedObject;
import org.jspecify.annotations.Nullable;

/**
 * Turns an old object's chain of references into a holder's steps: the nearest static field or else
 * the root, then the program's fields down to the first collection or array. Descriptions may hold
 * values from the heap, so only a class's name is ever taken from one.
 */
final class RootPath {
  private static final String CLASS_NAME = "Class Name: ";
  private static final String THREAD_LOCALS = "java.lang.ThreadLocal$ThreadLocalMap$Entry";

  /** Flight Recorder writes far fewer. A longer chain is a loop in a corrupt file. */
  private static final int MAX_LINKS = 10_000;

  /** An object on the path, and its field that leads on, which is "" for an element or the end. */
  private record Link(String type, String field, @Nullable String staticsOf) {}

  private RootPath() {}

  /** Returns no steps if the recording has no path. */
  static List<String> of(RecordedObject object, @Nullable RecordedObject root) {
    List<Link> links = rootFirst(object);
    if (root == null && links.size() == 1) {
      return List.of();
    }
    for (int i = links.size() - 2; i >= 0; i--) {
      Link link = links.get(i);
      if (link.staticsOf() != null && !link.field().isEmpty() && !link.field().startsWith("<")) {
        return steps("static " + link.staticsOf() + "." + link.field(), links, i + 1);
      } else if (link.type().equals(THREAD_LOCALS) && link.field().equals("value")) {
        return steps("thread-local of " + links.get(i + 1).type(), links, i + 1);
      }
    }
    boolean local = root != null && "Stack Variable".equals(root.getString("type"));
    return steps((local ? "local " : "root ") + links.get(0).type(), links, 0);
  }

  private static List<String> steps(String root, List<Link> links, int from) {
    List<String> steps = new ArrayList<>(List.of(root));
    for (Link link : links.subList(from, links.size())) {
      if (link.field().isEmpty() || JavaNames.isJdk(link.type())) {
        break;
      }
      String step = link.type().substring(link.type().lastIndexOf('.') + 1) + "." + link.field();
      if (!steps.contains(step)) {
        steps.add(step);
      }
    }
    return steps;
  }

  private static List<Link> rootFirst(RecordedObject leaf) {
    List<Link> links = new ArrayList<>(List.of(link(leaf, "")));
    RecordedObject reference = leaf.getValue("referrer");
    while (reference != null && links.size() < MAX_LINKS) {
      RecordedObject owner = reference.getValue("object");
      RecordedObject field = reference.getValue("field");
      if (owner == null) {
        break;
      }
      String name = field == null ? null : field.getString("name");
      links.add(link(owner, name == null ? "" : name));
      reference = owner.getValue("referrer");
    }
    Collections.reverse(links);
    return links;
  }

  private static Link link(RecordedObject object, String field) {
    String type = Places.nameOf(object.getClass("type"));
    String description = type.equals("java.lang.Class") ? object.getString("description") : null;
    return description != null && description.startsWith(CLASS_NAME)
        ? new Link(type, field, description.substring(CLASS_NAME.length()))
        : new Link(type, field, null);
  }
}
