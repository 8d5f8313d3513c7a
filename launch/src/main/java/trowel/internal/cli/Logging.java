package trowel.internal.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Warnings and progress go to standard error. Logback finds this class as a service. */
public final class Logging extends ContextAwareBase implements Configurator {
  @Override
  public ExecutionStatus configure(LoggerContext context) {
    Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);
    root.setLevel(Level.WARN);
    root.addAppender(new Warnings());
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }

  /** Call this before threads log: SLF4J hands stand-ins to those that come while it starts. */
  static void start() {
    LoggerFactory.getILoggerFactory();
  }

  private static final class Warnings extends AppenderBase<ILoggingEvent> {
    Warnings() {
      started = true;
    }

    @Override
    protected void append(ILoggingEvent event) {
      if (event.getLevel().isGreaterOrEqual(Level.WARN)) {
        System.err.println("warning: " + event.getFormattedMessage());
      }
    }
  }

  /** Shows progress until it is closed. A short run shows none: it begins with the latest news. */
  static final class Progress extends AppenderBase<ILoggingEvent> implements AutoCloseable {
    private static final Duration DELAY = Duration.ofSeconds(2);

    private final boolean wanted;
    private final Logger logger = (Logger) LoggerFactory.getLogger("trowel");
    private final Timer timer = new Timer("progress", true);
    private @Nullable String latest;
    private boolean shown;

    Progress(boolean wanted) {
      this.wanted = wanted;
      if (!wanted) {
        return;
      }
      started = true;
      logger.addAppender(this);
      logger.setLevel(Level.INFO);
      timer.schedule(
          new TimerTask() {
            @Override
            public void run() {
              show();
            }
          },
          DELAY.toMillis());
    }

    @Override
    protected synchronized void append(ILoggingEvent event) {
      if (event.getLevel().equals(Level.INFO)) {
        latest = event.getFormattedMessage();
        if (shown) {
          show();
        }
      }
    }

    synchronized void show() {
      shown = true;
      if (latest != null) {
        System.err.println(latest);
      }
    }

    @Override
    public synchronized void close() {
      timer.cancel();
      if (wanted) {
        logger.setLevel(null);
        logger.detachAppender(this);
      }
      latest = null;
    }
  }
}
