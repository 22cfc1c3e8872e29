package org.zebraphotoz.vo.samp;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.astrogrid.samp.Platform;
import org.astrogrid.samp.client.HubConnection;
import org.astrogrid.samp.client.SampException;
import org.astrogrid.samp.hub.Hub;
import org.astrogrid.samp.hub.HubProfile;
import org.astrogrid.samp.hub.HubServiceMode;
import org.astrogrid.samp.xmlrpc.LockInfo;
import org.astrogrid.samp.xmlrpc.StandardClientProfile;
import org.astrogrid.samp.xmlrpc.StandardHubProfile;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.vo.Urls;

/** Where a hub of SAMP's Standard Profile announces itself. */
public record HubAddress(Path lockFile) {
  /** A system property that names the lockfile, ahead of SAMP_HUB. */
  public static final String PROPERTY = "zebra.samp.lockfile";

  private static final String PREFIX = "std-lockurl:";

  /** By the system property, or SAMP_HUB, or else .samp in the home folder. */
  public static HubAddress current() {
    String property = System.getProperty(PROPERTY, "");
    if (!property.isBlank()) {
      return new HubAddress(Path.of(property));
    }
    String variable = Objects.toString(System.getenv("SAMP_HUB"), "").strip();
    if (variable.isEmpty()) {
      return new HubAddress(
          new File(Platform.getPlatform().getHomeDirectory(), StandardClientProfile.LOCKFILE_NAME)
              .toPath());
    }
    if (!variable.startsWith(PREFIX + "file:")) {
      throw new InputException(
          "SAMP_HUB="
              + variable
              + " names no lockfile on this computer. Unset it, or write it as "
              + PREFIX
              + "file:///PATH.");
    }
    return new HubAddress(Urls.file(variable.substring(PREFIX.length())));
  }

  /** Empty if no hub answers, as when a dead one has left its lockfile behind. */
  Optional<HubConnection> register(LoopbackServer server) {
    StandardClientProfile profile =
        new StandardClientProfile(XmlRpcCaller::new, server::xmlRpc) {
          @Override
          public @Nullable LockInfo getLockInfo() throws IOException {
            try (InputStream in = Files.newInputStream(lockFile)) {
              return LockInfo.readLockFile(in);
            }
          }
        };
    try {
      return Optional.ofNullable(profile.register());
    } catch (SampException | RuntimeException e) {
      return Optional.empty();
    }
  }

  Hub startHub(LoopbackServer server) throws IOException {
    server.lendToJsamp();
    HubProfile profile =
        new StandardHubProfile(
            XmlRpcCaller::new,
            server::xmlRpc,
            lockFile.toFile(),
            StandardHubProfile.createSecret());
    return Hub.runHub(HubServiceMode.NO_GUI, new HubProfile[] {profile}, new HubProfile[0]);
  }
}
