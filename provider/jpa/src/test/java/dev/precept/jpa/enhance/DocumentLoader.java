package dev.precept.jpa.enhance;

import java.io.InputStream;

/** Defines {@link Document}, or another class, and its nested classes anew, from class files that something may have changed. */
public final class DocumentLoader extends ClassLoader {
    /** Gives other bytes for a class file, or null. */
    public interface Transformer {
        byte[] transform(ClassLoader loader, byte[] classFile) throws Exception;
    }

    private final String host;
    private final Transformer transformer;

    public DocumentLoader(Transformer transformer) {
        this(Document.class, transformer);
    }

    public DocumentLoader(Class<?> host, Transformer transformer) {
        super(DocumentLoader.class.getClassLoader());
        this.host = host.getName();
        this.transformer = transformer;
    }

    public Class<? extends Paper> document() {
        return anew(Document.class, Paper.class);
    }

    public <T> Class<? extends T> anew(Class<? extends T> type, Class<T> known) {
        try {
            return loadClass(type.getName()).asSubclass(known);
        } catch (ClassNotFoundException e) {
            throw new AssertionError(e);
        }
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.equals(host) && !name.startsWith(host + "$")) {
            return super.loadClass(name, resolve);
        }
        Class<?> known = findLoadedClass(name);
        if (known != null) {
            return known;
        }
        try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
            byte[] plain = in.readAllBytes();
            byte[] changed = transformer.transform(this, plain);
            byte[] bytes = changed == null ? plain : changed;
            return defineClass(name, bytes, 0, bytes.length);
        } catch (Exception e) {
            throw new ClassNotFoundException(name, e);
        }
    }
}
