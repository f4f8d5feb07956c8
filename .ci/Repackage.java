// SPDX-License-Identifier: Apache-2.0

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.lang.invoke.MethodType;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/**
 * Copies an Elasticsearch plugin's zip for each other patch against which its classes link as they
 * do against its own, and prints the patches for which they do not.
 *
 * <p>Usage: {@code java Repackage.java ZIP DIRECTORY VERSION PATCH...}, where the file {@code
 * DIRECTORY/8.19.3/classpath} lists that version's jars.
 */
public final class Repackage {
  private static final String DESCRIPTOR = "plugin-descriptor.properties";

  public static void main(String[] args) throws IOException {
    Path zip = Path.of(args[0]);
    Path classPaths = Path.of(args[1]);
    String version = args[2];
    Map<String, byte[]> classes = new TreeMap<>();
    for (byte[] jar : entries(Files.readAllBytes(zip), ".*\\.jar").values()) {
      classes.putAll(entries(jar, "org/.*\\.class"));
    }
    Set<String> needed = Links.of(classes, classPaths.resolve(version));
    if (needed.stream().noneMatch(link -> link.contains(" overrides org.elasticsearch."))) {
      throw new IOException(zip + " does not link against its own version, " + version);
    }
    for (String patch : List.of(args).subList(3, args.length)) {
      Set<String> lost = new TreeSet<>(needed);
      lost.removeAll(Links.of(classes, classPaths.resolve(patch)));
      if (lost.isEmpty()) {
        copy(zip, version, patch);
      } else {
        lost.stream().limit(5).forEach(link -> System.err.println("Not on " + patch + ": " + link));
        System.out.println(patch);
      }
    }
  }

  private static Map<String, byte[]> entries(byte[] zip, String pattern) throws IOException {
    Map<String, byte[]> entries = new TreeMap<>();
    try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(zip))) {
      for (ZipEntry entry; (entry = in.getNextEntry()) != null; ) {
        if (entry.getName().matches(pattern)) {
          entries.put(entry.getName(), in.readAllBytes());
        }
      }
    }
    return entries;
  }

  private static void copy(Path zip, String version, String patch) throws IOException {
    Path target = zip.resolveSibling(zip.getFileName().toString().replace(version, patch));
    try (ZipInputStream in = new ZipInputStream(Files.newInputStream(zip));
        ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(target))) {
      for (ZipEntry entry; (entry = in.getNextEntry()) != null; ) {
        byte[] bytes = in.readAllBytes();
        if (entry.getName().equals(DESCRIPTOR)) {
          String key = "elasticsearch.version=";
          String text = new String(bytes, StandardCharsets.UTF_8);
          bytes = text.replace(key + version, key + patch).getBytes(StandardCharsets.UTF_8);
        }
        ZipEntry copy = new ZipEntry(entry.getName());
        copy.setTimeLocal(entry.getTimeLocal());
        out.putNextEntry(copy);
        out.write(bytes);
      }
    }
  }

  /** Loads the plugin's classes beside a host's, without running any, and notes what links. */
  private static final class Links extends URLClassLoader {
    private static final int KIND =
        Modifier.PUBLIC | Modifier.PROTECTED | Modifier.PRIVATE | Modifier.STATIC;

    private final Map<String, byte[]> plugin;
    private final Map<Class<?>, Map<String, Member>> members = new HashMap<>();
    private final Set<String> links = new HashSet<>();

    private Links(Map<String, byte[]> plugin, URL[] host) {
      super(host, ClassLoader.getPlatformClassLoader());
      this.plugin = plugin;
    }

    static Set<String> of(Map<String, byte[]> plugin, Path directory) throws IOException {
      List<URL> jars = new ArrayList<>();
      String classPath = Files.readString(directory.resolve("classpath")).strip();
      for (String jar : classPath.split(File.pathSeparator)) {
        jars.add(Path.of(jar).toUri().toURL());
      }
      try (Links host = new Links(plugin, jars.toArray(URL[]::new))) {
        for (Map.Entry<String, byte[]> file : plugin.entrySet()) {
          host.addClass(file.getKey().replace(".class", ""));
          host.addReferences(file.getValue());
        }
        return host.links;
      }
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      byte[] bytes = plugin.get(name.replace('.', '/') + ".class");
      return bytes == null ? super.findClass(name) : defineClass(name, bytes, 0, bytes.length);
    }

    /** Returns null for a class that is missing, as the optional libraries' are. */
    private Class<?> find(String name) {
      try {
        return Class.forName(name.replace('/', '.'), false, this);
      } catch (ClassNotFoundException | LinkageError missing) {
        return null;
      }
    }

    /** Notes that a class verifies, lacks no method, and is still called by the host. */
    private void addClass(String name) {
      Class<?> type = find(name);
      if (type == null || declared(type).isEmpty()) {
        return;
      }
      links.add(name + " verifies");
      boolean complete = true;
      for (Class<?> parent : lineage(type)) {
        for (Map.Entry<String, Member> each : declared(parent).entrySet()) {
          if (parent != type && each.getValue() instanceof Method) {
            if (declared(type).containsKey(each.getKey())) {
              links.add(name + "." + each.getKey() + " overrides " + parent.getName());
            }
            complete &= isImplemented(type, each.getKey());
          }
        }
      }
      if (complete && !Modifier.isAbstract(type.getModifiers())) {
        links.add(name + " implements each abstract method");
      }
    }

    private boolean isImplemented(Class<?> type, String signature) {
      return lineage(type).stream()
          .map(parent -> declared(parent).get(signature))
          .anyMatch(method -> method != null && !Modifier.isAbstract(method.getModifiers()));
    }

    /** Notes each class, field and method of a class file's constant pool that is found. */
    private void addReferences(byte[] classFile) throws IOException {
      DataInputStream in = new DataInputStream(new ByteArrayInputStream(classFile));
      in.skipNBytes(8);
      int size = in.readUnsignedShort();
      String[] texts = new String[size];
      int[] tags = new int[size];
      int[] first = new int[size];
      int[] second = new int[size];
      for (int i = 1; i < size; i++) {
        tags[i] = in.readUnsignedByte();
        // The tags are those of the JVM's specification, section 4.4.
        switch (tags[i]) {
          case 1 -> texts[i] = in.readUTF();
          case 7, 8, 16, 19, 20 -> first[i] = in.readUnsignedShort();
          case 15 -> in.skipNBytes(3);
          case 5, 6 -> {
            in.skipNBytes(8);
            i++;
          }
          default -> {
            first[i] = in.readUnsignedShort();
            second[i] = in.readUnsignedShort();
          }
        }
      }
      for (int i = 1; i < size; i++) {
        if (tags[i] == 7 && find(texts[first[i]]) instanceof Class<?> type) {
          int kind = type.getModifiers() & (KIND | Modifier.INTERFACE);
          links.add(Modifier.toString(kind) + " " + type.getName());
        } else if (tags[i] >= 9 && tags[i] <= 11) {
          addMember(texts[first[first[i]]], texts[first[second[i]]] + texts[second[second[i]]]);
        }
      }
    }

    private void addMember(String owner, String signature) {
      Class<?> type = find(owner);
      for (Class<?> parent : type == null ? List.<Class<?>>of() : lineage(type)) {
        Member member = declared(parent).get(signature);
        if (member != null && (parent == type || !signature.startsWith("<init>"))) {
          String kind = Modifier.toString(member.getModifiers() & KIND);
          links.add(kind + " " + owner + "." + signature);
          return;
        }
      }
    }

    /** Returns a class, then its superclasses, then their interfaces. */
    private static List<Class<?>> lineage(Class<?> type) {
      List<Class<?>> all = new ArrayList<>();
      for (Class<?> each = type; each != null; each = each.getSuperclass()) {
        all.add(each);
      }
      for (int i = 0; i < all.size(); i++) {
        all.addAll(List.of(all.get(i).getInterfaces()));
      }
      return all;
    }

    /** Returns a class's own members by name and descriptor, or none if it does not verify. */
    private Map<String, Member> declared(Class<?> type) {
      return members.computeIfAbsent(type, Links::list);
    }

    private static Map<String, Member> list(Class<?> type) {
      Map<String, Member> all = new HashMap<>();
      try {
        for (var field : type.getDeclaredFields()) {
          all.put(field.getName() + field.getType().descriptorString(), field);
        }
        for (var method : type.getDeclaredMethods()) {
          MethodType of = MethodType.methodType(method.getReturnType(), method.getParameterTypes());
          all.put(method.getName() + of.descriptorString(), method);
        }
        for (var constructor : type.getDeclaredConstructors()) {
          MethodType of = MethodType.methodType(void.class, constructor.getParameterTypes());
          all.put("<init>" + of.descriptorString(), constructor);
        }
        return all;
      } catch (LinkageError broken) {
        return Map.of();
      }
    }
  }
}
