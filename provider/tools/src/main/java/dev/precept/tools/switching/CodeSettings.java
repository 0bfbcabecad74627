package dev.precept.tools.switching;

import dev.precept.jpa.hibernate.Findings;
import dev.precept.jpa.hibernate.HibernateHints;
import dev.precept.jpa.hibernate.HibernateSettings;
import dev.precept.jpa.hibernate.HibernateUse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;
import org.jspecify.annotations.Nullable;

/** The properties and hints that code spells out, each with its value if that is a constant right after it. */
final class CodeSettings {
    private static final Set<String> SETTERS =
            Set.of("put", "putIfAbsent", "setProperty", "property", "setHint", "entry", "of", "singletonMap", "to");

    /** Stands for a value that only a run would tell, as a placeholder does in a file. */
    private static final String UNKNOWN = "${}";

    private final List<Pair> settings = new ArrayList<>();

    /** The setter is null unless the value is known. */
    private record Pair(
            String place,
            String name,
            String value,
            @Nullable String setter) {}

    void report(Report report) {
        for (Pair setting : settings) {
            String name = setting.name();
            report.origin.addSetting(name, setting.value());
            // In a map, the tenant is on its way to createEntityManager.
            boolean refused = HibernateHints.isRefused(name) && !name.equals("org.hibernate.tenantId");
            if (refused || "setHint".equals(setting.setter()) || isAcceptedHint(name)) {
                HibernateHints.check(
                        setting.place(), name, setting.setter() == null ? null : setting.value(), report.declared);
            } else if (HibernateSettings.knows(name) || (setting.setter() != null && name.startsWith("hibernate."))) {
                HibernateSettings.check(
                        Map.of(name, setting.value()), key -> setting.place() + ": " + key, report.declared);
            }
        }
    }

    /** Some hints are spelled as properties are, and code may put them into a map too. */
    private static boolean isAcceptedHint(String name) {
        var verdict = new Findings();
        HibernateHints.check("", name, null, verdict);
        return verdict.list().stream().anyMatch(finding -> !finding.refused());
    }

    MethodVisitor watch(MethodVisitor next, Supplier<String> place) {
        return new Watcher(next, place);
    }

    /** Any instruction that gives or takes a value, other than a constant or its boxing, ends a pair. */
    private final class Watcher extends MethodVisitor {
        private final Supplier<String> places;
        private String place = "";
        private @Nullable String name;
        private @Nullable Object value;

        Watcher(MethodVisitor next, Supplier<String> places) {
            super(Opcodes.ASM9, next);
            this.places = places;
        }

        @Override
        public void visitLdcInsn(Object constant) {
            String text = constant instanceof Type type ? type.getClassName() : constant.toString();
            if (name != null && value == null) {
                value = text;
            } else {
                // In Map.of, the next name follows the value.
                end(text.matches("(hibernate|jakarta|precept|org\\.hibernate)\\..*") ? "of" : null);
                if (constant instanceof String && (HibernateUse.isProperty(text) || Origin.reads(text))) {
                    name = text;
                    place = places.get();
                }
            }
            super.visitLdcInsn(constant);
        }

        @Override
        public void visitInsn(int opcode) {
            constant(opcode >= Opcodes.ICONST_M1 && opcode <= Opcodes.ICONST_5 ? opcode - Opcodes.ICONST_0 : null);
        }

        @Override
        public void visitIntInsn(int opcode, int operand) {
            constant(opcode == Opcodes.NEWARRAY ? null : operand);
        }

        @Override
        public void visitVarInsn(int opcode, int variable) {
            end(null);
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String field, String descriptor) {
            constant(owner.equals("java/lang/Boolean") ? field : null);
            super.visitFieldInsn(opcode, owner, field, descriptor);
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String method, String descriptor, boolean ofInterface) {
            if (!method.equals("valueOf") || !(value instanceof Integer number)) {
                end(SETTERS.contains(method) ? method : null);
            } else {
                value = owner.equals("java/lang/Boolean") ? String.valueOf(number != 0) : number.toString();
            }
            super.visitMethodInsn(opcode, owner, method, descriptor, ofInterface);
        }

        private void constant(@Nullable Object constant) {
            if (name != null && value == null && constant != null) {
                value = constant;
            } else {
                end(null);
            }
        }

        private void end(@Nullable String setter) {
            if (name != null) {
                settings.add(
                        setter == null || value == null
                                ? new Pair(place, name, UNKNOWN, null)
                                : new Pair(place, name, value.toString(), setter));
            }
            name = null;
            value = null;
        }
    }
}
