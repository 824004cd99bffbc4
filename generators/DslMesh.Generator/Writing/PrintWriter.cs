namespace DslMesh.Generator;

/// <summary>Writes a record's PrintMembers as the compiler would, but without the generated properties.</summary>
internal static class PrintWriter
{
    public static void Write(CodeWriter writer, Printing printing)
    {
        writer.Gap();
        writer.Line("/// <summary>Prints the record's own members, and none of those that are generated.</summary>");
        writer.Block($"{printing.Modifiers} bool PrintMembers(global::System.Text.StringBuilder builder)", () =>
        {
            if (printing.Members.Count == 0)
            {
                writer.Line(printing.HasBase ? "return base.PrintMembers(builder);" : "return false;");
                return;
            }

            writer.Line("global::System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();");
            writer.Lines(printing.HasBase ? "if (base.PrintMembers(builder)) builder.Append(\", \");" : "");
            for (int i = 0; i < printing.Members.Count; i++)
            {
                (string name, bool isValue) = printing.Members[i];
                string label = Literal.Quoted($"{(i == 0 ? "" : ", ")}{name} = "), member = "this." + Symbols.Identifier(name);
                writer.Line($"builder.Append({label}).Append({(isValue ? member + ".ToString()" : "(object?)" + member)});");
            }

            writer.Line("return true;");
        });
    }
}
