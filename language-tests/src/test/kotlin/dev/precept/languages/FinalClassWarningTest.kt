package dev.precept.languages

import dev.precept.testing.Sandbox
import dev.precept.testing.TestDatabase
import jakarta.persistence.Entity
import jakarta.persistence.FetchType
import jakarta.persistence.Id
import jakarta.persistence.ManyToOne
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test

/** It runs once, on classes of its own, because a class is warned of only once. */
class FinalClassWarningTest {
    @Entity
    class Closed(@Id val id: Int = 1)

    @Entity
    open class HalfOpen(@Id open val id: Int = 1, val name: String = "")

    @Entity
    class Owner(
        @Id val id: Int = 1,
        @ManyToOne(fetch = FetchType.LAZY) val closed: Closed = Closed(),
        @ManyToOne(fetch = FetchType.LAZY) val halfOpen: HalfOpen = HalfOpen(),
    )

    @Test
    fun eachClassThatCannotLoadLazilyIsNamedOnceWithItsCause() {
        Sandbox.emptied(TestDatabase.H2).use { sandbox ->
            val warnings = Units.warnings {
                Units.start(sandbox, Closed::class.java, HalfOpen::class.java, Owner::class.java).use { factory ->
                    factory.runInTransaction { em -> Owner().run { listOf(closed, halfOpen, this) }.forEach(em::persist) }
                    repeat(2) { factory.runInTransaction { it.find(Owner::class.java, 1) } }
                }
            }

            assertThat(warnings).hasSize(2).allMatch { "loaded eagerly" in it && "all-open" in it }
            assertThat(warnings).anyMatch { "\$Closed" in it && "it is final" in it }
            assertThat(warnings).anyMatch { "\$HalfOpen" in it && "getName is final" in it }
        }
    }
}
