package org.zebraphotoz.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Templates in the order in which neighbours are interpolated. The first sequence holds the
 * originals; each further one holds the same templates as corrected in one redshift bin.
 */
public record TemplateSet(
    List<Sequence> sequences, int logInterpolants, int linearInterpolants, Treatment treatment) {
  /** One version of the templates. The originals have an empty label. */
  public record Sequence(String label, List<Template> templates) {
    public Sequence {
      templates = List.copyOf(templates);
    }
  }

  public TemplateSet {
    sequences = List.copyOf(sequences);
  }

  public static TemplateSet of(List<Template> templates) {
    return new TemplateSet(List.of(new Sequence("", templates)), 0, 0, Treatment.NONE);
  }

  public TemplateSet withInterpolants(int log, int linear) {
    return new TemplateSet(sequences, log, linear, treatment);
  }

  public TemplateSet withSequences(List<Sequence> replacement) {
    return new TemplateSet(replacement, logInterpolants, linearInterpolants, treatment);
  }

  public TemplateSet withTreatment(Treatment replacement) {
    return new TemplateSet(sequences, logInterpolants, linearInterpolants, replacement);
  }

  /** Whether lines are asked for, and this template is given them. */
  public boolean takesLines(int template) {
    return !treatment.lineScales().isEmpty()
        && NebularLines.suit(originals().get(template).spectrum());
  }

  public List<Template> originals() {
    return sequences.get(0).templates();
  }

  /** The template that a member is, or starts from. */
  public Template templateOf(Member member) {
    return sequences.get(member.sequence()).templates().get(member.left());
  }

  /** Whether any template has a learned correction and scatter. */
  public boolean isTrained() {
    return originals().stream().anyMatch(template -> template.variation() != null);
  }

  public int modeCount() {
    return originals().stream().mapToInt(Template::modeCount).max().orElse(0);
  }

  /** Every spectrum that is tried: by sequence, then by type, then by lines and dust. */
  public List<Member> members() {
    List<Member> members = new ArrayList<>();
    for (Member bare : bareMembers()) {
      boolean lines = takesLines(bare.left()) || (bare.weight() > 0 && takesLines(bare.left() + 1));
      treatment
          .finishes(bare.nearest(), lines)
          .forEach(finish -> members.add(bare.finished(finish)));
      Limits.require(
          members.size(),
          Limits.TEMPLATES,
          "or more templates with their dust and lines",
          "Use fewer values of ebv and lines, or narrow dusttemplates.");
    }
    return members;
  }

  private List<Member> bareMembers() {
    double perSequence =
        1 + (originals().size() - 1.0) * (1 + logInterpolants + linearInterpolants);
    Limits.require(
        perSequence * sequences.size(),
        Limits.TEMPLATES,
        "templates with their interpolants",
        "Use fewer templates, or lower interp and lininterp.");
    List<Member> members = new ArrayList<>();
    for (int s = 0; s < sequences.size(); s++) {
      List<Template> templates = sequences.get(s).templates();
      for (int t = 0; t < templates.size(); t++) {
        members.add(new Member(labelled(s, templates.get(t).name()), s, t, 0, Member.Blend.LINEAR));
        if (t + 1 < templates.size()) {
          Stream.concat(
                  between(s, t, Member.Blend.LOG, logInterpolants),
                  between(s, t, Member.Blend.LINEAR, linearInterpolants))
              .sorted(Comparator.comparingDouble(Member::weight))
              .forEach(members::add);
        }
      }
    }
    return members;
  }

  private Stream<Member> between(int sequence, int left, Member.Blend blend, int count) {
    String stem =
        sequences.get(sequence).templates().get(left).name()
            + (blend == Member.Blend.LOG ? "+log" : "+lin");
    return IntStream.rangeClosed(1, count)
        .mapToObj(
            i ->
                new Member(
                    labelled(sequence, stem + i + "/" + (count + 1)),
                    sequence,
                    left,
                    i / (count + 1.0),
                    blend));
  }

  private String labelled(int sequence, String name) {
    String label = sequences.get(sequence).label();
    return label.isEmpty() ? name : name + "@" + label;
  }
}
