using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DslMesh.Generator;

/// <summary>Implements IDecomposition on each type marked [Decomposition].</summary>
[Generator(LanguageNames.CSharp)]
public sealed class DecompositionGenerator : IIncrementalGenerator
{
    internal const string ModelStep = "Model", TranslationStep = "Translation";

    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValuesProvider<ReadDecomposition> read = context.SyntaxProvider.ForAttributeWithMetadataName(
            Symbols.DecompositionAttribute, static (node, _) => node is TypeDeclarationSyntax, DecompositionReader.Read);

        // Positions stay out of the model, so that an edit which only moves a formula translates nothing again.
        IncrementalValuesProvider<Translation> translations = read
            .Where(static type => type.Model is not null)
            .Select(static (type, _) => type.Model!).WithTrackingName(ModelStep)
            .Select(Translation.Of).WithTrackingName(TranslationStep);
        context.RegisterSourceOutput(
            translations, static (output, translation) => output.AddSource(translation.FileName, translation.Source));

        var findings = translations.Where(static translation => translation.Findings.Count > 0).Collect();
        Report(context, read.Combine(findings).SelectMany(static (pair, _) => pair.Left.Reports.Concat(
            from translation in pair.Right
            where translation.FileName == pair.Left.Model?.Type.FileName
            from finding in translation.Findings
            select new Report(finding.Rule, pair.Left.Sites[finding.Method][finding.Node], finding.Arguments))));

        foreach (string marker in (string[])[Symbols.RegularAttribute, Symbols.SingularAttribute])
        {
            Report(context,
                context.SyntaxProvider.ForAttributeWithMetadataName(marker, static (_, _) => true, DecompositionReader.FindStray)
                .Where(static report => report is not null)!);
        }
    }

    private static void Report(IncrementalGeneratorInitializationContext context, IncrementalValuesProvider<Report> reports) =>
        context.RegisterSourceOutput(reports, static (output, report) => output.ReportDiagnostic(report.ToDiagnostic()));
}
