package org.icaflow.engine;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.camel.CamelException;
import org.apache.camel.CamelExchangeException;
import org.apache.camel.Exchange;
import org.apache.camel.NoSuchBeanException;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.builder.ThreadPoolProfileBuilder;
import org.apache.camel.component.direct.DirectComponent;
import org.apache.camel.dsl.yaml.YamlRoutesBuilderLoader;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.model.MulticastDefinition;
import org.apache.camel.model.ProcessorDefinitionHelper;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.SplitDefinition;
import org.apache.camel.spi.ThreadPoolProfile;
import org.apache.camel.support.ExpressionAdapter;
import org.apache.camel.support.ResourceHelper;
import org.icaflow.base.BadInputException;

/** A Camel YAML route file, started and ready to be walked from {@code direct:start}. */
public final class Route implements AutoCloseable {
    private static final int SECONDS_TO_STOP = 1;

    private final String name;
    private final Catalog catalog;
    private final DefaultCamelContext camel = new DefaultCamelContext(false);
    private final ExecutorService routing = Executors.newSingleThreadExecutor(task -> {
        Thread daemon = new Thread(task, "icaflow-routing");
        daemon.setDaemon(true);
        return daemon;
    });
    private final ProducerTemplate sender;

    /** @param name what messages call the route */
    public Route(String name, String yaml, Catalog catalog) {
        this.name = name;
        this.catalog = catalog;
        try (YamlRoutesBuilderLoader loader = new YamlRoutesBuilderLoader()) {
            configure();
            loader.setCamelContext(camel);
            camel.addRoutes(loader.loadRoutesBuilder(ResourceHelper.fromString("route.yaml", yaml)));
            camel.getRouteDefinitions().forEach(Route::gatherByDefault);
            camel.start();
        } catch (Exception e) {
            close();
            throw refusal(e);
        }
        sender = camel.createProducerTemplate();
    }

    private void configure() {
        camel.disableJMX();
        camel.setStreamCaching(false);
        camel.setApplicationContextClassLoader(Route.class.getClassLoader());
        // Only a run that gave up has units under way when its route closes, and those never end.
        camel.getShutdownStrategy().setTimeout(SECONDS_TO_STOP);
        // Splits only hand units to the workers, so one thread each is enough. Without a queue the caller would run
        // each branch on top of the last, and a thousand permutations would overflow its stack.
        ThreadPoolProfile profile = new ThreadPoolProfileBuilder("splits")
                .poolSize(1)
                .maxPoolSize(1)
                .maxQueueSize(Integer.MAX_VALUE)
                .build();
        camel.getExecutorServiceManager().setDefaultThreadPoolProfile(profile);

        DirectComponent direct = new DirectComponent();
        direct.setBlock(false);
        camel.addComponent("direct", direct);
        camel.addComponent("stage", new StepComponent(this::stage, routing));
        camel.addComponent("branch", new StepComponent(this::branch, routing));
        camel.addComponent("publish", new StepComponent(this::publish, routing));
        camel.getRegistry().bind(Gather.NAME, new Gather());
        for (Fanout fanout : catalog.fanouts()) {
            camel.getRegistry().bind(fanout.name(), new ExpressionAdapter() {
                @Override
                public Object evaluate(Exchange exchange) {
                    Message message = messageOf(exchange);
                    return message.walk().split(fanout, message);
                }
            });
        }
    }

    /** With Camel's own default, all that the branches made would be lost without a word. */
    private static void gatherByDefault(RouteDefinition route) {
        ProcessorDefinitionHelper.filterTypeInOutputs(route.getOutputs(), SplitDefinition.class).stream()
                .filter(split -> split.getAggregationStrategy() == null)
                .forEach(split -> split.setAggregationStrategy(Gather.NAME));
        ProcessorDefinitionHelper.filterTypeInOutputs(route.getOutputs(), MulticastDefinition.class).stream()
                .filter(multicast -> multicast.getAggregationStrategy() == null)
                .forEach(multicast -> multicast.setAggregationStrategy(Gather.NAME));
    }

    private StepComponent.Step stage(String stageName) {
        Stage<?, ?> stage = catalog.stage(stageName);
        return message -> message.walk().call(stage, message);
    }

    private StepComponent.Step branch(String fanoutName) {
        Fanout fanout = catalog.fanout(fanoutName);
        return message -> {
            List<Message> taken = message.walk().split(fanout, message);
            BadInputException.require(taken.size() < 2, name + ": '" + fanoutName + "' needs a split, not branch:");
            return CompletableFuture.completedFuture(taken.isEmpty() ? message.close() : taken.get(0));
        };
    }

    private StepComponent.Step publish(String publisher) {
        catalog.requirePublisher(publisher);
        return message -> CompletableFuture.completedFuture(message.walk().publish(publisher, message));
    }

    /** Returns when every unit has ended. */
    Walk walk(Start start, Resolver resolver, Predicate<String> wanted) {
        Walk walk = new Walk(catalog, resolver, wanted);
        Message first = new Message(walk, start.scope(), null, false)
                .plus(start.givens().stream().map(Ref::of).toList());
        Exchange ended =
                sender.send("direct:start", exchange -> exchange.getMessage().setBody(first));
        Throwable failure = ended.getException();
        if (failure != null) {
            throw unwrapped(failure);
        }
        BadInputException.throwIfAny(walk.problems());
        walk.end(messageOf(ended));
        return walk;
    }

    static Message messageOf(Exchange exchange) {
        if (exchange.getMessage().getBody() instanceof Message message) {
            return message;
        }
        throw new BadInputException(
                "A step of the route has replaced the message. Split only by 'ref:', and set no body.");
    }

    private RuntimeException unwrapped(Throwable failure) {
        boolean wrapper = failure instanceof CompletionException || failure instanceof CamelExchangeException;
        if (wrapper && failure.getCause() != null) {
            return unwrapped(failure.getCause());
        } else if (failure instanceof Error error) {
            throw error;
        }
        return failure instanceof RuntimeException thrown && !(failure instanceof NoSuchBeanException)
                ? thrown
                : refusal(failure);
    }

    private BadInputException refusal(Throwable failure) {
        List<Throwable> causes = Stream.iterate(failure, cause -> cause != null, Throwable::getCause)
                .toList();
        Throwable root = causes.get(causes.size() - 1);
        String what = String.valueOf(root.getMessage()).replaceAll("\\s+", " ").replaceAll("\\. Exchange\\[.*", "");
        if (root instanceof BadInputException) {
            return new BadInputException(name + ": " + what, failure);
        }
        String hint = failure instanceof CamelException && what.contains("direct://start")
                ? "The first route must be from direct:start."
                : "Compare it with a shipped route; a split's ref is one of "
                        + String.join(
                                ", ",
                                catalog.fanouts().stream().map(Fanout::name).toList()) + ".";
        return new BadInputException(name + " is not a working route: " + what + ". " + hint, failure);
    }

    @Override
    public void close() {
        camel.stop();
        routing.shutdown();
    }
}
