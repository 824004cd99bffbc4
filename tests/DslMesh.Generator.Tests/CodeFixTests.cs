using System.Reflection;
using System.Text.RegularExpressions;
using DslMesh.CodeFixes;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Testing;

namespace DslMesh.Generator.Tests;

/// <summary>In the sources, {|ID:…|} marks a diagnostic, and «a→b» what the fix changes.</summary>
public partial class CodeFixTests
{
    private const string Tip = "[Singular] double Tip(double r) => Pow(r, {|DSLM011:g|});";

    [Theory]
    [InlineData("[Decomposition]\n«→partial »class {|DSLM001:U|} { [Regular] double F(double x) => x; }")]
    [InlineData("«→partial »class {|DSLM001:A|} { [Decomposition]  public «→partial »record struct U "
        + "{ [Regular] double F(double x) => x; } }")]
    public Task AddsPartial(string source) => Verify<PartialTypeFix>(source);

    [Theory]
    [InlineData("[Singular] double F(double r, double theta) => {|DSLM013:Pow(r, «2→2.0» / 3)|} "
        + "* Sin(«2→2.0» / 3 * theta + 2 * theta / 3);")]
    [InlineData("const double G = «1→1.0» / 2; const int N = 7 / 2; [Singular] double F(double r) => N * {|DSLM013:Pow(r, G)|};")]
    [InlineData("const int A = 2, B = 3; [Singular] double F(double r) => {|DSLM013:Pow(r, A / «B→(double)B»)|};")]
    [InlineData("[Singular] double F(double r) => {|DSLM013:Pow(r, -0.5)|};")]
    public Task MendsEachDivisionThatBecomesADouble(string members) => Verify<IntegerDivisionFix>(Type(members));

    [Theory]
    [InlineData("[Singular] double F(double r, double {|DSLM006:«thta→theta»|}) => r * Sin(«thta→theta»);")]
    [InlineData("[Singular] double F(double {|DSLM006:«rho→r»|}) => Sqrt(«rho→r»);")]
    [InlineData("[Regular] double F(double {|DSLM006:«X→x»|}) => «X→x»;")]
    [InlineData("[Regular] double F(double {|DSLM006:z|}) => z;")]
    [InlineData("[Singular] double F(double r, double theta, double {|DSLM006:t|}) => r * t;")]
    [InlineData("[Singular] double F(double r, double {|DSLM006:gamma|}) => Pow(r, gamma);")]
    public Task RenamesAParameterOnlyToAnObviousFreeName(string members) => Verify<ParameterNameFix>(Type(members));

    [Theory]
    [InlineData("private «→readonly »double g; public U() { (this.g, _) = (0.5, 1); } ")]
    [InlineData("«→readonly »double g = 0.5, h = 1; double H => h; ")]
    [InlineData("public double g { get; «set→init»; } static U Make() => new U { g = 0.5 }; ")]
    [InlineData("static double g { get; «set; →»} = 0.5; ")]
    [InlineData("double g = 0.5; void Halve() => g /= 2; ")]
    [InlineData("double g = 0.5, count; void Count() => count++; ")]
    public Task FreezesAMemberUnlessItIsChangedLater(string members) => Verify<ReadOnlyMemberFix>(Type(members + Tip));

    [Theory]
    [InlineData("[Singular] double F(double rho, double {|DSLM006:phi|}, double theta) => rho * phi * theta;")]
    [InlineData("readonly Frame f = new(); [Singular(Frame = nameof(f))] double F(double rho, double {|DSLM006:r|}) => rho * r;")]
    public Task WhatALineLacksIsNotRenamed(string members) =>
        Verify<ParameterNameFix>($"[Decomposition(Dimension = 3)] partial class U {{ {members} }}");

    private static string Type(string members) => $"[Decomposition] partial class U {{ {members} }}";

    [GeneratedRegex("«(.*?)→(.*?)»")]
    private static partial Regex Change();

    [GeneratedRegex(@"\{\|DSLM\d+:|\|\}")]
    private static partial Regex Markup();

    private static Task Verify<TFix>(string source)
        where TFix : CodeFixProvider, new()
    {
        string before = Build.Usings + Change().Replace(source, "$1");
        var test = new Test<TFix>
        {
            TestCode = before,
            FixedCode = Change().IsMatch(source) ? Build.Usings + Markup().Replace(Change().Replace(source, "$2"), "") : before,

            // Those of this process: the kit would otherwise download its own.
            ReferenceAssemblies = new ReferenceAssemblies("net10.0"),
            TestBehaviors =
                TestBehaviors.SkipGeneratedSourcesCheck | TestBehaviors.SkipGeneratedCodeCheck
                    | TestBehaviors.SkipSuppressionCheck,
        };
        foreach (string name in (string[])["System.Private.CoreLib", "System.Runtime", "DslMesh"])
        {
            test.TestState.AdditionalReferences.Add(Assembly.Load(name));
        }

        return test.RunAsync();
    }

    private sealed class Test<TFix> : CSharpCodeFixTest<EmptyDiagnosticAnalyzer, TFix, DefaultVerifier>
        where TFix : CodeFixProvider, new()
    {
        protected override IEnumerable<Type> GetSourceGenerators() => [typeof(DecompositionGenerator)];
    }
}
