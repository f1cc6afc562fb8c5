package sorami.tracking.files.plannedroutes;

import sorami.tracking.support.input.LeftOut;

/** Names something in one file that is not part of the route. */
interface Skip {
  void add(String name, LeftOut.Reason reason);
}
