package dev.precept.jpa.mapping;

import java.net.URL;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a unit's mapping is found.
 *
 * @param classLoader loads the classes, and finds their class files and the mapping files
 * @param classNames listed classes and packages; those that are not managed are passed over
 * @param classes listed classes that are already loaded, perhaps by another class loader
 * @param root the unit's root folder or archive, whose {@code META-INF/orm.xml} is read if it exists
 * @param scanRoot whether the root is searched for classes that are not listed
 * @param jarFiles further archives, searched for classes and for {@code META-INF/orm.xml}
 * @param mappingFiles resource names of mapping files
 */
public record MappingSources(
        ClassLoader classLoader,
        List<String> classNames,
        List<Class<?>> classes,
        @Nullable URL root,
        boolean scanRoot,
        List<URL> jarFiles,
        List<String> mappingFiles) {}
