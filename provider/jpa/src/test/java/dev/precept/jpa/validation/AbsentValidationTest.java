package dev.precept.jpa.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.core.model.Model;
import dev.precept.dbal.schema.Schema;
import dev.precept.jpa.settings.OptionalApi;
import dev.precept.jpa.settings.Property;
import dev.precept.jpa.settings.Settings;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.ValidationMode;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;

class AbsentValidationTest {

    /** Loads the validation package anew, in a world without Bean Validation. */
    private static final class WithoutValidation extends ClassLoader {

        WithoutValidation() {
            super(AbsentValidationTest.class.getClassLoader());
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (name.startsWith("jakarta.validation.")) {
                throw new ClassNotFoundException(name);
            }
            if (!name.startsWith(AutomaticValidation.class.getPackageName())
                    && !name.equals(OptionalApi.class.getName())) {
                return super.loadClass(name, resolve);
            }
            try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
                byte[] bytes = in.readAllBytes();
                return defineClass(name, bytes, 0, bytes.length);
            } catch (IOException e) {
                throw new ClassNotFoundException(name, e);
            }
        }
    }

    private static Object start(ValidationMode mode) throws ReflectiveOperationException {
        ClassLoader loader = new WithoutValidation();
        Settings settings = Settings.NONE.overriddenBy(Map.of(Property.VALIDATION_MODE.key(), mode));
        Schema empty = new Schema(List.of(), List.of());
        return loader.loadClass(AutomaticValidation.class.getName())
                .getMethod("start", Settings.class, Model.class, ClassLoader.class)
                .invoke(null, settings, new Model(List.of(), List.of(), empty, empty), loader);
    }

    @Test
    void theModeAutoGoesOnWithout() throws ReflectiveOperationException {
        assertThat(start(ValidationMode.AUTO))
                .extracting("listeners", InstanceOfAssertFactories.LIST)
                .isEmpty();
    }

    @Test
    void theModeCallbackNamesWhatToAdd() {
        assertThatThrownBy(() -> start(ValidationMode.CALLBACK))
                .cause()
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("hibernate-validator");
    }
}
