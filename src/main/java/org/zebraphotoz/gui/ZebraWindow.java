package org.zebraphotoz.gui;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Dimension;
import java.awt.Frame;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.lang.reflect.InvocationTargetException;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import javax.swing.JFrame;
import javax.swing.SwingUtilities;
import javax.swing.WindowConstants;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.task.samp.SampServer;
import org.zebraphotoz.task.samp.SampWindow;

/** The window of the samp task. */
public final class ZebraWindow implements SampWindow {
  private static final Dimension SIZE = new Dimension(1400, 850);
  private static final Dimension LEAST_SIZE = new Dimension(900, 560);

  @Override
  public void show(SampServer server) throws InterruptedException {
    CountDownLatch closed = new CountDownLatch(1);
    AtomicReference<@Nullable JFrame> frame = new AtomicReference<>();
    try (Workbench workbench = new Workbench(server, SwingUtilities::invokeLater)) {
      SwingUtilities.invokeAndWait(() -> frame.set(open(workbench, closed)));
      closed.await();
    } catch (InvocationTargetException e) {
      throw new IllegalStateException("The window could not be opened: " + e.getCause(), e);
    } finally {
      SwingUtilities.invokeLater(() -> Optional.ofNullable(frame.get()).ifPresent(JFrame::dispose));
    }
  }

  private static JFrame open(Workbench workbench, CountDownLatch closed) {
    Widgets.installLook();
    JFrame frame = new JFrame();
    MainPanel panel =
        new MainPanel(
            workbench,
            frame::setTitle,
            () -> {
              frame.setState(Frame.NORMAL);
              frame.toFront();
            },
            () -> frame.dispatchEvent(new WindowEvent(frame, WindowEvent.WINDOW_CLOSING)));
    Thread.currentThread()
        .setUncaughtExceptionHandler(
            (thread, failure) -> panel.error(SerialExecutor.describe(failure)));
    frame.setContentPane(panel.component());
    frame.setDefaultCloseOperation(WindowConstants.DO_NOTHING_ON_CLOSE);
    frame.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowClosing(WindowEvent event) {
            if (panel.mayClose()) {
              frame.setVisible(false);
              closed.countDown();
            }
          }
        });
    Rectangle screen = GraphicsEnvironment.getLocalGraphicsEnvironment().getMaximumWindowBounds();
    frame.setMinimumSize(LEAST_SIZE);
    frame.setSize(
        Math.min(screen.width, UIScale.scale(SIZE.width)),
        Math.min(screen.height, UIScale.scale(SIZE.height)));
    frame.setLocationRelativeTo(null);
    workbench.attach(panel);
    frame.setVisible(true);
    return frame;
  }
}
