package dev.precept.dbal.connection;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.error.DatabaseException.Kind;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class ConnectingTest {

    @Test
    void aMissingDriverIsNamedWithoutThePassword() {
        String message = refusalOf(() -> DriverManager.getConnection("jdbc:nothing://localhost/shop?password=s3cret"));

        assertTrue(message.startsWith("No JDBC driver accepts the URL of jdbc:nothing://localhost/shop"), message);
        assertFalse(message.contains("s3cret"), message);
    }

    @Test
    void aServerThatHangsUpIsCalledUnreachable() throws IOException {
        try (ServerSocket server = new ServerSocket(0, 10, InetAddress.getByName("127.0.0.1"))) {
            new Thread(() -> hangUpOnEveryone(server)).start();
            for (String driver : List.of("postgresql", "mariadb", "mysql")) {
                String url = "jdbc:" + driver + "://127.0.0.1:" + server.getLocalPort() + "/shop?user=u";

                String message = refusalOf(() -> DriverManager.getConnection(url));

                assertTrue(message.startsWith("Cannot reach the database. Check that the server is running"), message);
            }
        }
    }

    @Test
    void wrongCredentialsAreCalledSo() throws SQLException {
        String url = "jdbc:h2:mem:" + UUID.randomUUID();
        try (Connection owner = DriverManager.getConnection(url, "owner", "right")) {
            String message = refusalOf(
                    () -> DriverManager.getConnection(owner.getMetaData().getURL(), "owner", "s3cret"));

            assertTrue(message.startsWith("Cannot log in to the database."), message);
            assertFalse(message.contains("s3cret"), message);
        }
    }

    @Test
    void aDatabaseThatDoesNotExistIsCalledSo() {
        String message = refusalOf(() -> DriverManager.getConnection("jdbc:h2:mem:absent;IFEXISTS=TRUE"));

        assertTrue(message.startsWith("Cannot find the database."), message);
    }

    @Test
    void aConnectionThatCouldNotBeSetUpDoesNotHideTheNextFromItsWatcher() throws SQLException {
        Connection broken = DriverManager.getConnection("jdbc:h2:mem:");
        broken.close();
        Iterator<Connection> connections =
                List.of(broken, DriverManager.getConnection("jdbc:h2:mem:")).iterator();
        Conversation conversation = new Database(connections::next, null, false).converse();
        List<Boolean> connected = new ArrayList<>();
        conversation.watchConnection(connected::add);

        assertThrows(DatabaseException.class, () -> conversation.execute("select 1"));
        conversation.execute("select 1");

        assertEquals(List.of(true, false), connected);
    }

    private static String refusalOf(ConnectionSource source) {
        DatabaseException refusal = assertThrows(DatabaseException.class, new Database(source, null, false)::dialect);
        assertEquals(Kind.CONNECTION, refusal.kind());
        return refusal.getMessage();
    }

    private static void hangUpOnEveryone(ServerSocket server) {
        try {
            while (true) {
                server.accept().close();
            }
        } catch (IOException expected) {
            // The test has closed the server.
        }
    }
}
