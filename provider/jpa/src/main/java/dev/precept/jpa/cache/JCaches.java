package dev.precept.jpa.cache;

import dev.precept.core.cache.SharedCache;
import dev.precept.core.cache.TextCache;
import dev.precept.core.model.Model;
import dev.precept.dbal.connection.Database;
import dev.precept.jpa.settings.Property;
import dev.precept.jpa.settings.Settings;
import jakarta.persistence.PersistenceException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import javax.cache.Cache;
import javax.cache.CacheException;
import javax.cache.CacheManager;
import javax.cache.Caching;
import javax.cache.configuration.MutableConfiguration;
import javax.cache.expiry.Duration;
import javax.cache.expiry.ModifiedExpiryPolicy;
import javax.cache.spi.CachingProvider;
import org.jspecify.annotations.Nullable;

/** Finds or makes a unit's two caches: one for values, which may evict freely, and a small one for stamps. */
public final class JCaches {
    private static final String ANY_PROVIDER = "jcache";
    private static final int DEFAULT_TIMEOUT_MILLIS = 60_000;

    /** A provider gives all who ask for one URI the same manager, so it is closed with the last of their factories. */
    private static final IdentityHashMap<CacheManager, Integer> USERS = new IdentityHashMap<>();

    private static final Lock LOCK = new ReentrantLock();

    private JCaches() {}

    /** Returns the unit's cache, and hands over what closes a manager that was not the application's. */
    public static SharedCache open(
            Settings settings, ClassLoader loader, Model model, Database database, Consumer<Runnable> resources) {
        int timeout = settings.number(Property.CACHE_LOCK_TIMEOUT, 1, DEFAULT_TIMEOUT_MILLIS);
        String name = Objects.requireNonNullElse(settings.text(Property.CACHE_NAME), "precept");
        TextCache stamps;
        TextCache values;
        try {
            CacheManager manager = manager(settings, loader, resources);
            stamps = cache(manager, name + "-stamps", new MutableConfiguration<>());
            // JCache has no bound on size, and outdated values must go some time.
            values = cache(
                    manager,
                    name + "-values",
                    new MutableConfiguration<String, String>()
                            .setExpiryPolicyFactory(ModifiedExpiryPolicy.factoryOf(Duration.ONE_HOUR)));
        } catch (CacheException | IllegalStateException | IllegalArgumentException e) {
            throw new PersistenceException(
                    "Cannot put the shared cache on JCache: " + e.getMessage() + ". Check "
                            + Property.CACHE_PROVIDER.key() + " and " + Property.CACHE_URI.key()
                            + ", and that the provider is on the class path.",
                    e);
        }
        return SharedCache.in(stamps, values, timeout, model, database, settings.flag(Property.CACHE_QUERIES, false));
    }

    private static CacheManager manager(Settings settings, ClassLoader loader, Consumer<Runnable> resources) {
        Object given = Objects.requireNonNull(settings.get(Property.CACHE_PROVIDER));
        if (given instanceof CacheManager own) {
            return own;
        }
        if (!(given instanceof String text)) {
            throw Property.CACHE_PROVIDER.invalid(
                    given, "'" + ANY_PROVIDER + "', the name of a CachingProvider class, or a CacheManager");
        }
        CachingProvider provider = text.strip().equalsIgnoreCase(ANY_PROVIDER)
                ? Caching.getCachingProvider(loader)
                : Caching.getCachingProvider(text.strip(), loader);
        boolean hazelcast = provider.getClass().getName().startsWith("com.hazelcast.");
        URI uri = uri(settings.text(Property.CACHE_URI), loader, hazelcast);
        LOCK.lock();
        try {
            CacheManager manager = provider.getCacheManager(uri == null ? provider.getDefaultURI() : uri, loader);
            USERS.merge(manager, 1, Integer::sum);
            resources.accept(() -> leave(manager));
            return manager;
        } finally {
            LOCK.unlock();
        }
    }

    private static void leave(CacheManager manager) {
        LOCK.lock();
        try {
            if (USERS.merge(manager, -1, Integer::sum) == 0) {
                USERS.remove(manager);
                manager.close();
            }
        } finally {
            LOCK.unlock();
        }
    }

    /** A text without a scheme may name a resource. Otherwise its meaning is the provider's. */
    private static @Nullable URI uri(@Nullable String text, ClassLoader loader, boolean hazelcast) {
        if (text == null) {
            return null;
        }
        try {
            URL resource = text.contains(":") ? null : loader.getResource(text);
            if (hazelcast) {
                return forHazelcast(text, resource != null);
            }
            return resource == null ? new URI(text) : resource.toURI();
        } catch (URISyntaxException e) {
            throw Property.CACHE_URI.invalid(text, "a URI, or the name of a resource");
        }
    }

    /**
     * Hazelcast takes a URI that it cannot read, such as that of a resource in a jar, for the name of a member. It would
     * start that member with its defaults, which look for a cluster by multicast.
     */
    private static URI forHazelcast(String text, boolean isResource) throws URISyntaxException {
        if (isResource) {
            return new URI("classpath", text, null);
        }
        URI uri = new URI(text);
        String scheme = uri.getScheme();
        if (scheme == null ? text.matches("(?i).*[.](xml|yaml|yml)") : scheme.equals("jar")) {
            throw Property.CACHE_URI.invalid(
                    text,
                    "the name of a resource that exists, or a file: or classpath: URI, as Hazelcast reads no other file");
        }
        return uri;
    }

    private static TextCache cache(CacheManager manager, String name, MutableConfiguration<String, String> otherwise) {
        Cache<String, String> cache = manager.getCache(name);
        if (cache == null) {
            try {
                // Text cannot change, but not every provider can store by reference.
                cache = manager.createCache(name, otherwise.setTypes(String.class, String.class));
            } catch (CacheException e) {
                // Another node may have made it meanwhile.
                cache = manager.getCache(name);
                if (cache == null) {
                    throw e;
                }
            }
        }
        return new Adapter(cache);
    }

    private record Adapter(Cache<String, String> cache) implements TextCache {
        @Override
        public Map<String, String> getAll(Set<String> keys) {
            return cache.getAll(keys);
        }

        @Override
        public void putAll(Map<String, String> entries) {
            cache.putAll(entries);
        }

        @Override
        public boolean replace(String key, @Nullable String expected, String value) {
            return expected == null ? cache.putIfAbsent(key, value) : cache.replace(key, expected, value);
        }
    }
}
