package dev.precept.reading;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** In the executable jar, classes and libraries lie behind URLs that only Boot's loader can open. */
class ExecutableJarIT {

    @Test
    @Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void servesBooksWithTheirLazyAuthors() throws IOException, InterruptedException {
        Server.assertServesBooks(Server.java("-jar", System.getProperty("jar"), "--server.port=0"));
    }
}
