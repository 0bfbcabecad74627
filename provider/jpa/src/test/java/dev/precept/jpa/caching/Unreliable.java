package dev.precept.jpa.caching;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.util.function.BiConsumer;
import javax.cache.Cache;
import javax.cache.CacheException;
import javax.cache.CacheManager;
import javax.sql.DataSource;

/** One node's way to a cache provider, which a test can cut, or interrupt at a chosen call. */
final class Unreliable {
    volatile boolean cut;

    /** Runs before each call, with the names of the cache and of the method. */
    volatile BiConsumer<String, String> before = (cache, method) -> {};

    CacheManager to(CacheManager real) {
        return proxy(CacheManager.class, real, (method, call) -> {
            Object result = call.run();
            return result instanceof Cache<?, ?> cache ? to(cache) : result;
        });
    }

    private Object to(Cache<?, ?> real) {
        return proxy(Cache.class, real, (method, call) -> {
            before.accept(real.getName(), method);
            if (cut) {
                throw new CacheException("no route to the cluster");
            }
            return call.run();
        });
    }

    /** A data source that runs an action once the database has committed, before the caller hears of that. */
    static DataSource afterEachCommit(DataSource real, Runnable action) {
        return proxy(DataSource.class, real, (method, call) -> {
            Object result = call.run();
            return result instanceof Connection connection
                    ? proxy(Connection.class, connection, (inner, step) -> {
                        Object outcome = step.run();
                        if (inner.equals("commit")) {
                            action.run();
                        }
                        return outcome;
                    })
                    : result;
        });
    }

    private interface Call {
        Object run() throws Throwable;
    }

    private interface Around {
        Object run(String method, Call call) throws Throwable;
    }

    private static <T> T proxy(Class<T> type, Object real, Around around) {
        return type.cast(Proxy.newProxyInstance(
                Unreliable.class.getClassLoader(),
                new Class<?>[] {type},
                (self, method, arguments) -> around.run(method.getName(), () -> invoke(real, method, arguments))));
    }

    private static Object invoke(Object real, Method method, Object[] arguments) throws Throwable {
        try {
            return method.invoke(real, arguments);
        } catch (InvocationTargetException e) {
            throw e.getCause();
        }
    }
}
