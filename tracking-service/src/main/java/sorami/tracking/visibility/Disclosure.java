package sorami.tracking.visibility;

import java.util.List;
import java.util.function.Consumer;
import sorami.tracking.records.audit.OwnerNotice;
import sorami.tracking.records.cases.FlightAnchor;

/** What an authority may be told. It comes out only after it is on record. */
public final class Disclosure<T> {
  /**
   * What is to be stored.
   *
   * @param answer for a case to keep
   * @param flight the one that was identified
   * @param notices for the owners of the flights
   */
  public record Entry(String answer, FlightAnchor flight, List<OwnerNotice> notices) {}

  private final T answer;
  private final Entry entry;

  Disclosure(T answer, EnquiryView.Answer kept, FlightAnchor flight, List<OwnerNotice> notices) {
    this.answer = answer;
    this.entry = new Entry(kept.json(), flight, notices);
  }

  /** The answer, once the transaction that records it has committed. */
  public T after(Consumer<Entry> commit) {
    commit.accept(entry);
    return answer;
  }
}
