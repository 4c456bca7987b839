@import org.icaflow.base.Headline
@import org.icaflow.base.Words
@param Headline headline
@if(headline.verdict() != null)<span class="verdict ${Words.of(headline.verdict())}">${headline.verdict() == Headline.Verdict.NOT_SHOWN ? "no effect shown" : Words.of(headline.verdict())}</span>@endif
