package dev.precept.jpa.caching;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.hazelcast.core.HazelcastInstance;
import dev.precept.jpa.fixture.OwnJvm;
import dev.precept.jpa.fixture.TestUnit;
import dev.precept.testing.Loopback;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.SharedCacheMode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import javax.cache.CacheManager;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** A Hazelcast cluster of this process and another, each a member with a factory of its own. */
@OnEveryDatabase
@OnlyOn(TestDatabase.POSTGRESQL)
class HazelcastTest {
    private static final int ROWS = 20;

    @RegisterExtension
    static final TestUnit unit = TestUnit.of(Product.class, Maker.class)
            .with(configuration -> configuration.sharedCacheMode(SharedCacheMode.ALL));

    private HazelcastInstance member;
    private Process process;
    private PrintWriter commands;
    private BufferedReader answers;

    @AfterEach
    void endTheCluster() {
        if (process != null) {
            process.destroyForcibly();
        }
        if (member != null) {
            member.getLifecycleService().terminate();
        }
    }

    private String ask(String command) throws IOException {
        commands.println(command);
        return answers.readLine();
    }

    private static List<String> found(EntityManagerFactory node) {
        return IntStream.range(0, ROWS)
                .mapToObj(id -> node.<String>callInTransaction(em -> em.find(Product.class, id).name))
                .toList();
    }

    @Test
    @Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void eachNodeReadsWhatTheOtherCommitsAndAKilledMemberLosesNoWrite(@TempDir Path folder) throws Exception {
        String cluster = UUID.randomUUID().toString();
        int[] ports = Loopback.freePorts(2);
        member = ClusterNode.member(cluster, ports[0], ports[1]);
        CacheManager caches = ClusterNode.caches(member);
        EntityManagerFactory here =
                unit.otherFactory(Map.of("precept.cache.provider", caches, "precept.cache.queries", true));
        EntityManagerFactory impatient = unit.otherFactory(Map.of(
                "precept.cache.provider", caches, "precept.cache.queries", true, "precept.cache.lock-timeout", 1));
        process = OwnJvm.command(folder, 256, ClusterNode.class, cluster, "" + ports[1], "" + ports[0])
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        commands = new PrintWriter(process.getOutputStream(), true, UTF_8);
        answers = process.inputReader(UTF_8);
        assertThat(ask(unit.sandbox().url())).isEqualTo("members 2");
        while (!member.getPartitionService().isClusterSafe()) {
            Thread.sleep(20);
        }

        List<String> names = new ArrayList<>();
        for (int id = 0; id < ROWS; id++) {
            Product product = new Product(id, "here" + id);
            here.runInTransaction(em -> em.persist(product));
            assertThat(ask("cached " + id)).isEqualTo("true");
            assertThat(ask("find " + id)).isEqualTo("here" + id);
            names.add(id % 2 == 0 ? ask("rename " + id + " there" + id) : product.name);
            assertThat(here.<List<String>>callInTransaction(ClusterNode::names)).isEqualTo(names);
            assertThat(ask("names")).isEqualTo(names.toString());
        }
        Runnable readAll = () -> {
            assertThat(found(here)).isEqualTo(names);
            assertThat(here.<List<String>>callInTransaction(ClusterNode::names)).isEqualTo(names);
        };
        assertThat(unit.sqlOf(readAll)).isEmpty();

        // It dies with one transaction flushed, and another committed of which the cache has not heard.
        assertThat(ask("flush 0 never")).isEqualTo("flushed");
        assertThat(ask("stall 1 last")).isEqualTo("in the commit");
        names.set(1, "last");
        ProcessHandle.of(process.pid()).orElseThrow().destroyForcibly();
        process.waitFor();

        readAll.run();
        assertThat(unit.sqlOf(readAll)).as("the two closed rows, and the query").hasSize(3);
        assertThat(member.getCluster().getMembers()).hasSize(1);
        here.runInTransaction(em -> em.find(Product.class, 2).name = "alone");
        names.set(2, "alone");
        while (!unit.sqlOf(readAll).isEmpty()) {
            assertThat(found(impatient)).isEqualTo(names);
            impatient.callInTransaction(ClusterNode::names);
        }
        assertThat(unit.sandbox().column("select name from Product order by id"))
                .isEqualTo(names);
    }
}
