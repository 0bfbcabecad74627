package dev.precept.jpa.caching;

import com.hazelcast.cache.impl.HazelcastServerCachingProvider;
import com.hazelcast.config.Config;
import com.hazelcast.config.JoinConfig;
import com.hazelcast.config.NetworkConfig;
import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastInstance;
import dev.precept.jpa.fixture.DataSources;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.SharedCacheMode;
import jakarta.persistence.ValidationMode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.cache.CacheManager;

/** The second process of {@link HazelcastTest}. It answers each line of its input with one line, and ends with that input. */
final class ClusterNode {

    /** A member that knows of 127.0.0.1 alone, and of two ports there. */
    static HazelcastInstance member(String cluster, int own, int other) {
        Config config = new Config()
                .setClusterName(cluster)
                .setProperty("hazelcast.phone.home.enabled", "false")
                .setProperty("hazelcast.socket.bind.any", "false")
                .setProperty("hazelcast.local.localAddress", "127.0.0.1")
                .setProperty("hazelcast.logging.type", "none")
                .setProperty("hazelcast.partition.count", "7")
                .setProperty("hazelcast.wait.seconds.before.join", "0")
                .setProperty("hazelcast.merge.first.run.delay.seconds", "3600")
                .setProperty("hazelcast.graceful.shutdown.max.wait", "1");
        config.getJetConfig().setEnabled(false);
        config.getMetricsConfig().setEnabled(false);
        NetworkConfig network = config.getNetworkConfig().setPort(own).setPortAutoIncrement(false);
        network.getInterfaces().setEnabled(true).addInterface("127.0.0.1");
        JoinConfig join = network.getJoin();
        join.getMulticastConfig().setEnabled(false);
        join.getAutoDetectionConfig().setEnabled(false);
        join.getTcpIpConfig().setEnabled(true).setMembers(List.of("127.0.0.1:" + own, "127.0.0.1:" + other));
        return Hazelcast.newHazelcastInstance(config);
    }

    static CacheManager caches(HazelcastInstance member) {
        return new HazelcastServerCachingProvider(member).getCacheManager();
    }

    static List<String> names(EntityManager em) {
        return em.createQuery("select name from Product order by id", String.class)
                .setHint("precept.cacheable", true)
                .getResultList();
    }

    public static void main(String[] arguments) throws IOException {
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        String url = input.readLine();
        AtomicBoolean stalls = new AtomicBoolean();
        try {
            HazelcastInstance member =
                    member(arguments[0], Integer.parseInt(arguments[1]), Integer.parseInt(arguments[2]));
            EntityManagerFactory factory = new PersistenceConfiguration("node")
                    .managedClass(Product.class)
                    .managedClass(Maker.class)
                    .sharedCacheMode(SharedCacheMode.ALL)
                    .validationMode(ValidationMode.NONE)
                    .property("precept.cache.provider", caches(member))
                    .property("precept.cache.queries", true)
                    .property(
                            PersistenceConfiguration.JDBC_DATASOURCE,
                            Unreliable.afterEachCommit(
                                    DataSources.withIsolation(url, Connection.TRANSACTION_READ_COMMITTED), () -> {
                                        if (stalls.get()) {
                                            System.out.println("in the commit");
                                            input.lines().forEach(ignored -> {});
                                        }
                                    }))
                    .createEntityManagerFactory();
            System.out.println("members " + member.getCluster().getMembers().size());
            for (String line = input.readLine(); line != null; line = input.readLine()) {
                stalls.set(line.startsWith("stall"));
                System.out.println(obey(factory, line.split(" ")));
            }
        } catch (RuntimeException e) {
            e.printStackTrace();
        } finally {
            Runtime.getRuntime().halt(0);
        }
    }

    private static Object obey(EntityManagerFactory factory, String[] words) {
        if (words[0].equals("names")) {
            return factory.callInTransaction(ClusterNode::names);
        }
        int id = Integer.parseInt(words[1]);
        return switch (words[0]) {
            case "cached" -> factory.getCache().contains(Product.class, id);
            case "find" -> factory.callInTransaction(em -> em.find(Product.class, id).name);
            case "flush" -> {
                EntityManager em = factory.createEntityManager();
                em.getTransaction().begin();
                em.find(Product.class, id).name = words[2];
                em.flush();
                yield "flushed";
            }
            default -> factory.callInTransaction(em -> em.find(Product.class, id).name = words[2]);
        };
    }
}
