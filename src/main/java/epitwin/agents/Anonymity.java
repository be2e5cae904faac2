package epitwin.agents;

import epitwin.counts.EventBatch;
import epitwin.counts.RunAddress;
import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.storage.Archive;

/** For the engines that keep counts alone: nobody has an identity to follow. */
final class Anonymity implements Identities {
  @Override
  public void restart(RunAddress address, Model model, long[] counts) {}

  @Override
  public void setParameters(Model model) {}

  @Override
  public void moveAny(Flow move, long count, double time) {}

  @Override
  public void exchange(Archive archive, RunAddress address) {}

  @Override
  public void accept(EventBatch batch) {}
}
