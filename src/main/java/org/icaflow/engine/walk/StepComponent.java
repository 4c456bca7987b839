package org.icaflow.engine.walk;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;
import org.apache.camel.AsyncCallback;
import org.apache.camel.Consumer;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.support.DefaultAsyncProducer;
import org.apache.camel.support.DefaultComponent;
import org.apache.camel.support.DefaultEndpoint;
import org.icaflow.base.BadInputException;

/**
 * The Camel component behind {@code stage:}, {@code branch:} and {@code publish:}. Its producers are asynchronous, so
 * no thread waits for a unit and nested splits cannot starve each other.
 */
final class StepComponent extends DefaultComponent {
    interface Action {
        CompletableFuture<Message> take(Message message);
    }

    private final BiFunction<String, Integer, Action> stepNamed;
    private final Executor routing;

    /**
     * @param stepNamed takes the endpoint's name and its {@link RouteText#PLACE}
     * @param routing carries a message on once its unit has ended, so that workers only compute
     */
    StepComponent(BiFunction<String, Integer, Action> stepNamed, Executor routing) {
        this.stepNamed = stepNamed;
        this.routing = routing;
    }

    @Override
    protected Endpoint createEndpoint(String uri, String name, Map<String, Object> parameters) {
        Action step = stepNamed.apply(name, getAndRemoveParameter(parameters, RouteText.PLACE, Integer.class));
        return new DefaultEndpoint(uri, this) {
            @Override
            public Producer createProducer() {
                return new DefaultAsyncProducer(this) {
                    @Override
                    public boolean process(Exchange exchange, AsyncCallback callback) {
                        return take(step, exchange, callback);
                    }
                };
            }

            @Override
            public Consumer createConsumer(Processor processor) {
                throw new BadInputException(uri + " can only follow 'to:'; a route starts from a direct: endpoint");
            }
        };
    }

    @SuppressWarnings("FutureReturnValueIgnored") // the exchange takes the outcome
    private boolean take(Action step, Exchange exchange, AsyncCallback callback) {
        CompletableFuture<Message> next =
                CompletableFuture.completedFuture(exchange).thenCompose(given -> step.take(Route.messageOf(given)));
        boolean atOnce = next.isDone();
        next.whenCompleteAsync(
                (message, failure) -> {
                    if (failure == null) {
                        exchange.getMessage().setBody(message);
                    } else {
                        exchange.setException(failure);
                    }
                    callback.done(atOnce);
                },
                atOnce ? Runnable::run : routing);
        return atOnce;
    }
}
