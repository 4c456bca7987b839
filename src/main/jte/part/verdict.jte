@import org.icaflow.base.Headline
@import org.icaflow.base.Words
@param Headline headline
@if(headline.verdict() != null)<span class="verdict ${Words.of(headline.verdict())}">${Words.of(headline.verdict()).replace('-', ' ')}</span>@endif
