package dev.precept.core.id;

import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.schema.Sequence;
import java.lang.System.Logger.Level;
import java.util.concurrent.atomic.AtomicInteger;

/** Numbers from a real sequence. It is read on the caller's connection, because no rollback takes a value back. */
final class SequenceNumbers implements NumberSource {

    private static final int UNCHECKED = 0;

    /** A transaction that has used up so many blocks is likely to need many more. */
    private static final int SINGLE_DRAWS = 4;

    private static final int MOST_IDS_A_DRAW = 1024;

    private final Sequence sequence;
    private final PerTransaction<AtomicInteger> drawn = new PerTransaction<>();
    private final Blocks blocks = new Blocks();
    private volatile int blockSize;

    SequenceNumbers(Sequence sequence) {
        this.sequence = sequence;
        this.blockSize = sequence.increment() == 1 ? 1 : UNCHECKED;
    }

    @Override
    public long next(Conversation conversation) {
        long number = blocks.take();
        if (number != Block.EXHAUSTED) {
            return number;
        }
        int size = blockSize;
        long[] tops = conversation.nextValues(sequence, size == UNCHECKED ? 2 : blocksToDraw(conversation, size));
        if (size == UNCHECKED) {
            size = safeBlockSize(tops[1] - tops[0]);
            blockSize = size;
        }
        for (long top : tops) {
            Block block = Block.below(top, size, sequence.start());
            if (number == Block.EXHAUSTED) {
                number = block.take();
            }
            blocks.add(block);
        }
        return number;
    }

    /** What a transaction leaves over goes to later ones. Without blocks, the user wants no id to be kept at all. */
    private int blocksToDraw(Conversation conversation, int size) {
        if (size == 1 || !conversation.inTransaction()) {
            return 1;
        }
        AtomicInteger total = drawn.of(conversation, AtomicInteger::new, unused -> {});
        int count = total.get() < SINGLE_DRAWS ? 1 : Math.min(total.get(), Math.max(1, MOST_IDS_A_DRAW / size));
        total.addAndGet(count);
        return count;
    }

    /** Blocks would overlap if the sequence took shorter steps than the mapping says, but its values alone cannot. */
    private int safeBlockSize(long step) {
        if (step >= sequence.increment()) {
            return sequence.increment();
        }
        System.getLogger("dev.precept.id")
                .log(
                        Level.WARNING,
                        "The sequence " + sequence.name() + " goes in steps of " + step + ", but its allocationSize is "
                                + sequence.increment() + ", so each id takes a statement. Make the two agree.");
        return 1;
    }
}
