namespace DslMesh.Generator;

/// <summary>Writes the generated part of the user's type.</summary>
/// <param name="writer">Takes the code.</param>
/// <param name="model">The type.</param>
/// <param name="formulas">Null after an error.</param>
/// <param name="found">Each regular part and each term, as on paper.</param>
internal sealed class TypeWriter(CodeWriter writer, DecompositionModel model, List<FormulaUse>? formulas, List<string> found)
{
    // An editor shows the remarks in a tooltip.
    private const int MostShown = 16;

    public const string Services = "global::DslMesh.CompilerServices.";

    private readonly TypeModel type = model.Type;

    /// <summary>The formulas of which something can be checked from the primary constructor's parameters alone.</summary>
    private readonly List<FormulaUse> early =
        model.Type.Parameters is null || formulas is null ? [] : [.. formulas.Where(use => use.HasEarlyChecks)];

    /// <summary>What the names of the runtime's types and methods have in them for a vector field.</summary>
    private string Kind => type.IsVector ? "Vector" : "";

    private string Compiled => $"{Services}Compiled{Kind}Decomposition";

    private string Interface => $"global::DslMesh.I{Kind}Decomposition";

    public void Write()
    {
        if (type.Namespace is null)
        {
            Declaration(0);
        }
        else
        {
            writer.Block("namespace " + type.Namespace, () => Declaration(0));
        }
    }

    private void Declaration(int level)
    {
        if (level < type.Declarations.Count - 1)
        {
            writer.Block(type.Declarations[level], () => Declaration(level + 1));
            return;
        }

        if (type.NeedsLayout && early.Count > 0)
        {
            writer.Line(
                "[global::System.Runtime.InteropServices.StructLayout(global::System.Runtime.InteropServices.LayoutKind.Auto)]");
        }

        writer.Block($"{type.Declarations[level]} : {Interface}", () =>
        {
            foreach (GeneratedMember member in GeneratedMember.All(model.Dimension, type.IsVector))
            {
                Member(member);
            }

            if (type.Printing is { } printing)
            {
                PrintWriter.Write(writer, printing);
            }

            writer.Gap();
            writer.Line($"{Compiled} {Interface}.Compiled => __Compiled;");
            writer.Gap();
            State();
        });
    }

    private void Member(GeneratedMember member)
    {
        string? inherits = type.Inherited.FirstOrDefault(other => other.Key == member.Key).Modifier;
        string modifiers = member.Name == GeneratedMember.Check
            ? $"private {inherits}"
            : $"public {inherits}{(type.IsStruct ? "readonly " : "")}";
        string parameters = member.Parameters is null
            ? ""
            : $"({string.Join(", ", member.Parameters.Select(parameter => $"{parameter.Type} {parameter.Name}"))})";
        string arguments =
            member.Parameters is null ? "" : $"({string.Join(", ", member.Parameters.Select(parameter => parameter.Name))})";
        string body = member.Name switch
        {
            "Dimension" => Literal.Of(model.Dimension),
            "MaxDegree" => Literal.Of(model.MaxDegree),
            GeneratedMember.Check => "__Compile()",
            _ => $"__Compiled.{member.Name}{arguments}",
        };
        writer.Gap();
        if (!type.Taken.Contains(member.Key))
        {
            writer.Line($"/// <summary>{member.Summary}</summary>");
            if (member.Name is "Terms" or "Value" && formulas is not null && found.Count > 0)
            {
                Remarks();
            }

            writer.Line($"{modifiers}{member.Returns} {member.Name}{parameters} => {body};");
        }
        else if (member.Name != GeneratedMember.Check)
        {
            // Or the user's own member would implement the interface.
            writer.Line($"{member.Returns} {Interface}.{member.Name}{parameters} => {body};");
        }
    }

    private void Remarks()
    {
        writer.Line("/// <remarks>The generator found:<list type=\"bullet\">");
        foreach (string part in found.Take(MostShown))
        {
            string text = string.Concat(part.Where(letter => !char.IsControl(letter)));
            writer.Line($"/// <item>{text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;")}</item>");
        }

        writer.Lines(found.Count > MostShown ? $"/// <item>and {Literal.Of(found.Count - MostShown)} more</item>" : "");
        writer.Line("/// </list></remarks>");
    }

    private void State()
    {
        if (formulas is null)
        {
            writer.Line($"private static {Compiled} __Compiled => __Compile();");
            writer.Line(
                $"private static {Compiled} __Compile() => throw new global::System.InvalidOperationException(\"The "
                + "decomposition has errors.\");");
            return;
        }

        bool shared = formulas.All(use => use.IsConstant);
        string check =
            early.Count == 0 ? "" : $" = __Check({string.Join(", ", type.Parameters!.Select(parameter => parameter.Name))})";
        if (shared)
        {
            writer.Line($"private static {Compiled}? __formulas;");
            writer.Line($"private static {Compiled} __Compiled => __formulas ??= __Compile();");
        }
        else if (type.IsStruct)
        {
            writer.Lines(check == "" ? "" : $"private readonly bool __checked{check};");
            writer.Line(
                $"private readonly {Compiled} __Compiled => {Services}FormulaCache.Of{Kind}Struct(this, static self => "
                + "self.__Compile());");
        }
        else
        {
            writer.Line($"private {Services}FormulaCache __formulas{check};");
            writer.Line($"private {Compiled} __Compiled => __formulas.Of{Kind}(this, static self => self.__Compile());");
        }

        writer.Gap();
        writer.Block($"private {(shared ? "static " : "")}{Compiled} __Compile()", () =>
        {
            writer.Line($"{Services}{Kind}Formula[] __parts = new {Services}{Kind}Formula[{Literal.Of(formulas.Count)}];");
            for (int i = 0; i < formulas.Count; i++)
            {
                formulas[i].WriteConstruction(writer, $"__parts[{Literal.Of(i)}] = ", early: false);
            }

            writer.Line($"return new {Compiled}({Literal.Of(model.Dimension)}, {Literal.Of(model.MaxDegree)}, __parts);");
        });
        if (early.Count > 0)
        {
            writer.Gap();
            writer.Line("// Runs on construction, and throws for parameters that are out of range.");
            string parameters = string.Join(", ", type.Parameters!.Select(parameter => $"{parameter.Type} {parameter.Name}"));
            writer.Block($"private static {(type.IsStruct ? "bool" : Services + "FormulaCache")} __Check({parameters})", () =>
            {
                early.ForEach(use => use.WriteEarlyChecks(writer));
                writer.Line("return default;");
            });
        }
    }
}
