package sorami.tracking.api.sheets;

import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;
import sorami.tracking.api.http.Listing;
import sorami.tracking.api.http.Paging;
import sorami.tracking.api.http.Papers;
import sorami.tracking.api.http.Reading;
import sorami.tracking.api.login.Viewers;
import sorami.tracking.files.paper.Words;
import sorami.tracking.records.audit.Action;
import sorami.tracking.records.audit.Audit;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.threads.EventLoop;

/** Turns a list's answer into a workbook, which therefore holds nothing that the list does not. */
public class WorkbookFilter {
  private final Viewers viewers;
  private final RegistryStore store;
  private final Mutiny.SessionFactory sessions;

  WorkbookFilter(Viewers viewers, RegistryStore store, Mutiny.SessionFactory sessions) {
    this.viewers = viewers;
    this.store = store;
    this.sessions = sessions;
  }

  @ServerResponseFilter
  Uni<Void> convert(ContainerRequestContext call, ContainerResponseContext response) {
    UriInfo request = call.getUriInfo();
    if (!(response.getEntity() instanceof Listing<?> list)
        || response.getStatus() != 200
        || !"xlsx".equals(request.getQueryParameters().getFirst("format"))) {
      return Uni.createFrom().voidItem();
    }
    String name = request.getPath().replaceAll("^/api/v1/|/$", "");
    Viewer viewer = viewers.current();
    return EventLoop.offload(
            () -> {
              Words words =
                  Reading.words(
                      request.getQueryParameters().getFirst("lang"),
                      request.getQueryParameters().getFirst("zone"),
                      call.getHeaderString("Accept-Language"));
              return workbook(viewer, name, list, words);
            })
        .invoke(
            file -> {
              response.setEntity(file.getEntity(), null, file.getMediaType());
              response.getHeaders().putAll(file.getHeaders());
            })
        .replaceWithVoid();
  }

  private Response workbook(Viewer viewer, String name, Listing<?> list, Words words) {
    ListSheets.Sheet<?> sheet = ListSheets.ALL.get(name);
    if (sheet == null) {
      throw ErrorCode.UNKNOWN_CHOICE.refusal("format", List.of("json"));
    }
    if (list.next() != null) {
      throw ErrorCode.TOO_MANY_ROWS.refusal(Paging.MOST_ROWS);
    }
    // The number of rows would tell an admin how much an operator flies.
    Audit.recordAlone(sessions, viewer, Action.EXPORT, "list " + name + " as xlsx");
    return Papers.answer(
        sheet.paper(new ListSheets.Reader(words, store.current()), list.items()),
        Papers.Format.XLSX,
        words,
        name);
  }
}
